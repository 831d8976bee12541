// Draws what moves: the robots, the path of the chosen one, a run's goals and a plan's fault.
'use strict';

/** Of a robot that is a point. */
const ROBOT_RADIUS = 0.35;
const TRAIL_STEPS = 1.5;

/** More robots than this are a crowd, which has no trails and no room for enlarged marks. */
const CROWD = 300;

/** In pixels. */
const SMALLEST_RADIUS = 2.2;
const SMALLEST_LONE_POINT = 5;
const SMALLEST_TARGET = 10;
const TRAILS_FROM_RADIUS = 3;
const FRONTS_FROM_RADIUS = 3.5;
const NUMBERS_FROM_RADIUS = 9;
const SMALLEST_FAULT_RING = 16;

class RobotLayer {
    constructor(canvas, plan, camera) {
        Object.assign(this, {canvas, plan, camera});
        const hasRoom = !plan.graph.cellVertices && plan.robots.length <= CROWD;
        this.smallestPoint = hasRoom ? SMALLEST_LONE_POINT : SMALLEST_RADIUS;
    }

    get pointRadius() {
        return Math.max(this.camera.scale * ROBOT_RADIUS, this.smallestPoint);
    }

    radiusOf({radius}) {
        return radius ? Math.max(radius * this.camera.scale, SMALLEST_RADIUS) : this.pointRadius;
    }

    /** A robot as it is on the screen. */
    sprite(robot, time) {
        const pose = robot.track.poseAt(time);
        const {x, y} = this.camera.toScreen(pose);
        const radius = this.radiusOf(robot) * presenceAt(this.plan, robot, time);
        return {robot, x, y, radius, angle: pose.angle, move: pose.move};
    }

    /** The nearest robot within reach of a screen point, or null. */
    robotAt(point, time) {
        let [nearest, least] = [null, Infinity];
        for (const robot of this.plan.robots) {
            const {x, y, radius} = this.sprite(robot, time);
            const distance = Math.hypot(x - point.x, y - point.y);
            if (radius > 0 && distance < Math.min(Math.max(radius * 1.2, SMALLEST_TARGET), least)) {
                [nearest, least] = [robot, distance];
            }
        }
        return nearest;
    }

    /** Over a heat map, robots are plain dots, so that colour means one thing. */
    draw({time, chosen, theme, heat, showsGoals}) {
        const {camera, plan} = this;
        this.theme = theme;
        this.context =
            Object.assign(camera.begin(this.canvas), {lineCap: 'round', lineJoin: 'round'});
        const sprites =
            plan.robots.map(robot => this.sprite(robot, time))
                .filter(sprite => camera.sees(sprite, camera.scale * 3 + sprite.radius));
        if (!chosen && !heat) {
            this.drawBackdrop(sprites, time, showsGoals);
        }
        this.context.globalAlpha = chosen ? 0.35 : 1;
        sprites.forEach(sprite => heat ? this.drawDot(sprite) : this.drawRobot(sprite));
        this.context.globalAlpha = 1;
        if (chosen) {
            this.drawChosen(chosen, time);
        }
        if (plan.fault) {
            this.drawFault(plan.fault, time);
        }
    }

    drawBackdrop(sprites, time, showsGoals) {
        const {plan, camera, pointRadius} = this;
        if (plan.isRun && showsGoals) {
            const goals = plan.robots.map(robot => errandAt(plan, robot, time).goal);
            drawGoals(this.context, camera, plan.robots, goals, pointRadius * 0.95);
        }
        const from = Math.max(time - TRAIL_STEPS, 0);
        for (const {robot, radius} of sprites.length <= CROWD && time > 0 ? sprites : []) {
            if (radius >= TRAILS_FROM_RADIUS && from < robot.cost) {
                this.strokeWay(robot, from, time, {globalAlpha: 0.25, lineWidth: radius * 0.8});
            }
        }
    }

    /** Strokes a robot's way from one time to another. It breaks off at a lift. */
    strokeWay({track, colour}, from, to, style) {
        const context = Object.assign(this.context, {strokeStyle: colour}, style);
        const trace = (pen, point) => {
            const {x, y} = this.camera.toScreen(point);
            context[pen](x, y);
        };
        context.beginPath();
        trace('moveTo', track.poseAt(from));
        for (let frame = track.frameAt(from) + 1; track.steps[frame] <= to; frame++) {
            trace(
                track.endsRide(frame) ? 'moveTo' : 'lineTo',
                {x: track.x[frame], y: track.y[frame]});
        }
        trace('lineTo', track.poseAt(to));
        context.stroke();
    }

    drawDot(sprite) {
        this.context.fillStyle = this.theme.text;
        traceCircle(this.context, sprite, sprite.radius && Math.max(sprite.radius * 0.45, 1.4));
        this.context.fill();
    }

    drawRobot(sprite) {
        const {context, plan: {isRun}} = this;
        const {robot, radius, move} = sprite;
        context.fillStyle = robot.colour;
        if (move === null && !robot.radius && robot.track.vertices.at(-1) === robot.goal) {
            traceSquare(context, sprite, radius * 0.9);
        } else {
            traceCircle(context, sprite, radius);
        }
        context.fill();
        if (isRun && move === MOVE_WAIT) {
            context.strokeStyle = this.theme.text;
            context.lineWidth = clamp(radius / 4, 1, 3);
            context.stroke();
        }
        if (radius >= FRONTS_FROM_RADIUS) {
            this.drawFace(sprite);
        }
    }

    /** A robot's front, and its number if there is room. */
    drawFace({robot, x, y, radius, angle}) {
        const {context} = this;
        const {hasFront} = robot.track;
        const isNumbered = radius >= NUMBERS_FROM_RADIUS * (hasFront ? 1.5 : 1);
        context.fillStyle = '#fff';
        if (hasFront) {
            const [dx, dy] = [Math.cos(angle) * radius, Math.sin(angle) * radius];
            const back = isNumbered ? 0.58 : 0.05;
            const side = (1 - back) * 0.55;
            context.beginPath();
            context.moveTo(x + dx * 0.92, y + dy * 0.92);
            context.lineTo(x + dx * back - dy * side, y + dy * back + dx * side);
            context.lineTo(x + dx * back + dy * side, y + dy * back - dx * side);
            context.fill();
        }
        if (isNumbered) {
            const room = radius * (hasFront ? 0.62 : 1);
            const size = Math.round(room * (this.plan.robots.length > 100 ? 0.85 : 1));
            if (size !== this.fontSize || !context.font.startsWith('600')) {  // It is slow to set.
                context.font = `600 ${this.fontSize = size}px system-ui, sans-serif`;
            }
            context.fillText(robot.number, x, y + room * 0.06, room * 1.7);
        }
    }

    /** The way behind is faint and the way ahead bold, with a ring wherever it waits. */
    drawChosen(robot, time) {
        const {context, theme, plan} = this;
        const {begin, end, goal} = errandAt(plan, robot, time);
        const size = Math.max(this.pointRadius, 6);
        this.strokeWay(robot, begin, time, {globalAlpha: 0.45, lineWidth: size * 0.4});
        this.strokeWay(robot, time, Math.max(end, time), {globalAlpha: 1, lineWidth: size * 0.4});

        Object.assign(context, {fillStyle: theme.floor, lineWidth: size * 0.2});
        robot.track.forEachMove((move, vertex, from) => {
            if (move === MOVE_WAIT && from >= begin && from < end) {
                this.drawMark(traceCircle, vertex, size * 0.45);
            }
        });
        robot.stops.forEach(vertex => this.drawMark(traceSquare, vertex, size * 0.6));
        if (goal !== null) {
            this.drawMark(traceSquare, goal, size * 0.9);
        }

        const sprite = this.sprite(robot, time);
        const presence = presenceAt(plan, robot, time);
        sprite.radius = robot.radius ? sprite.radius : size * presence;
        this.drawRobot(sprite);
        Object.assign(context, {strokeStyle: theme.text, lineWidth: 2});
        traceCircle(context, sprite, (Math.max(sprite.radius, 6) * 1.2 + 2) * presence);
        context.stroke();
    }

    drawMark(trace, vertex, size) {
        trace(this.context, this.camera.vertexOnScreen(vertex), size);
        this.context.fill();
        this.context.stroke();
    }

    /** Its places are always ringed, and boldly at its step. Its robots have a dashed ring. */
    drawFault({step, places, robots}, time) {
        const {context, camera} = this;
        const size = Math.max(camera.scale * 0.6, SMALLEST_FAULT_RING);
        const globalAlpha = Math.abs(time - step) < 1 ? 1 : 0.4;
        Object.assign(context, {strokeStyle: this.theme.fault, lineWidth: 4, globalAlpha});
        for (const vertex of places) {
            traceCircle(context, camera.vertexOnScreen(vertex), size);
            context.stroke();
        }
        Object.assign(context, {lineWidth: 2, globalAlpha: 1});
        context.setLineDash([3, 5]);
        for (const sprite of robots.map(robot => this.sprite(robot, time))) {
            traceCircle(context, sprite, sprite.radius + 4);
            context.stroke();
        }
        context.setLineDash([]);
    }
}

function traceCircle(context, {x, y}, radius) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
}
