// Draws what moves: the robots, and the path of the chosen one.
'use strict';

const ROBOT_RADIUS = 0.35;
const TRAIL_STEPS = 1.5;

/** In pixels. */
const SMALLEST_RADIUS = 2.2;
const SMALLEST_TARGET = 10;
const TRAILS_FROM_RADIUS = 3;
const NUMBERS_FROM_RADIUS = 9;

class RobotLayer {
    constructor(canvas, plan, camera) {
        Object.assign(this, {canvas, plan, camera});
    }

    get radius() {
        return Math.max(this.camera.scale * ROBOT_RADIUS, SMALLEST_RADIUS);
    }

    onScreen(robot, time) {
        return this.camera.toScreen(positionAt(this.plan.graph, robot, time));
    }

    /** The nearest robot within reach of a screen point, or null. */
    robotAt(point, time) {
        let nearest = null;
        let reach = Math.max(this.radius * 1.2, SMALLEST_TARGET);
        for (const robot of this.plan.robots) {
            const {x, y} = this.onScreen(robot, time);
            const distance = Math.hypot(x - point.x, y - point.y);
            if (distance < reach && presenceAt(this.plan, robot, time) > 0) {
                [nearest, reach] = [robot, distance];
            }
        }
        return nearest;
    }

    /** Over a heat map, robots are plain dots, so that colour means one thing. */
    draw({time, chosen, theme, heat}) {
        const {camera, radius} = this;
        this.context = Object.assign(camera.begin(this.canvas), {
            lineCap: 'round',
            lineJoin: 'round',
            font: `600 ${
                Math.round(
                    radius * (this.plan.robots.length > 100 ? 0.85 : 1))}px system-ui, sans-serif`,
        });
        const shown = this.plan.robots.filter(
            robot => camera.sees(this.onScreen(robot, time), camera.scale * 3));
        if (radius >= TRAILS_FROM_RADIUS && !chosen && !heat) {
            shown.forEach(robot => this.drawTrail(robot, time));
        }
        this.context.globalAlpha = chosen ? 0.35 : 1;
        for (const robot of shown) {
            if (heat) {
                this.drawRobot(robot, time, Math.max(radius * 0.45, 1.4), theme.text);
            } else {
                this.drawRobot(robot, time, radius, robot.colour);
            }
        }
        this.context.globalAlpha = 1;
        if (chosen) {
            this.drawChosen(chosen, time, theme);
        }
    }

    /** Strokes a robot's way from one time to another. */
    strokeWay(robot, from, to, style) {
        const context = Object.assign(this.context, {strokeStyle: robot.colour}, style);
        const lineTo = ({x, y}) => context.lineTo(x, y);
        context.beginPath();
        lineTo(this.onScreen(robot, from));
        for (let step = Math.floor(from) + 1; step < Math.min(to, robot.cost); step++) {
            lineTo(this.camera.vertexOnScreen(robot.path[step]));
        }
        lineTo(this.onScreen(robot, to));
        context.stroke();
    }

    drawTrail(robot, time) {
        const from = Math.max(time - TRAIL_STEPS, 0);
        if (from < robot.cost && time > 0) {
            this.strokeWay(robot, from, time, {globalAlpha: 0.25, lineWidth: this.radius * 0.8});
        }
    }

    drawRobot(robot, time, fullRadius, colour) {
        const {context} = this;
        const at = this.onScreen(robot, time);
        const radius = fullRadius * presenceAt(this.plan, robot, time);
        context.fillStyle = colour;
        if (time >= robot.cost) {
            traceSquare(context, at, radius * 0.9);
        } else {
            traceCircle(context, at, radius);
        }
        context.fill();
        if (radius >= Math.max(NUMBERS_FROM_RADIUS, this.radius)) {
            context.fillStyle = '#fff';
            context.fillText(robot.number, at.x, at.y + radius * 0.06, radius * 1.7);
        }
    }

    /** The way behind is faint and the way ahead bold, with a ring wherever it waits. */
    drawChosen(robot, time, theme) {
        const {context, camera} = this;
        const radius = Math.max(this.radius, 6);
        const lineWidth = radius * 0.4;
        this.strokeWay(robot, 0, time, {globalAlpha: 0.45, lineWidth});
        this.strokeWay(robot, time, robot.cost, {globalAlpha: 1, lineWidth});

        Object.assign(context, {fillStyle: theme.floor, lineWidth: lineWidth / 2});
        for (const vertex of new Set(waitingPlaces(robot))) {
            traceCircle(context, camera.vertexOnScreen(vertex), radius * 0.45);
            context.fill();
            context.stroke();
        }
        traceSquare(context, camera.vertexOnScreen(robot.goal), radius * 0.9);
        context.fill();
        context.stroke();

        this.drawRobot(robot, time, radius, robot.colour);
        Object.assign(context, {strokeStyle: theme.text, lineWidth: 2});
        traceCircle(
            context, this.onScreen(robot, time),
            (radius * 1.2 + 2) * presenceAt(this.plan, robot, time));
        context.stroke();
    }
}

function traceCircle(context, {x, y}, radius) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
}
