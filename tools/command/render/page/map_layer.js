// Draws what does not move. It has its own canvas, so playing never redraws it.
'use strict';

/** A grid is kept as pictures of a pixel a cell, in tiles, since browsers limit their size. */
const TILE_SIDE = 2048;
const HEAT_SHADES = 64;

/** The least size of a cell, in pixels, at which each detail is drawn. */
const DETAIL_FROM = {
    arrows: 6,
    goals: 10,
    cellBorders: 10,
    vertexNames: 24
};

/** The style sheet's colours. */
function readTheme() {
    const style = getComputedStyle(document.documentElement);
    const names = ['stage', 'floor', 'obstacle', 'text', 'muted', 'heat'];
    return Object.fromEntries(
        names.map(name => [name, style.getPropertyValue(`--${name}`).trim()]));
}

function channelsOf(colour) {
    return [1, 3, 5].map(offset => parseInt(colour.slice(offset, offset + 2), 16));
}

/** Evenly spaced colours along the theme's ramp, each as red, green and blue. */
function heatShades(theme) {
    const stops = theme.heat.split(' ').map(channelsOf);
    return Array.from({length: HEAT_SHADES}, (_, shade) => {
        const place = shade / (HEAT_SHADES - 1) * (stops.length - 1);
        const [low, high] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
        return low.map((channel, i) => Math.round(channel + (high[i] - channel) * (place % 1)));
    });
}

class MapLayer {
    constructor(canvas, plan, camera) {
        Object.assign(this, {canvas, plan, camera, graph: plan.graph});
        this.links = this.findLinks();
    }

    /** Each linked pair of vertices once. A grid shows only those that are linked one way. */
    findLinks() {
        const links = [];
        for (let from = 0; from < this.graph.vertexCount; from++) {
            for (const to of this.graph.successors(from)) {
                const oneWay = !this.graph.successors(to).includes(from);
                if (oneWay || (from < to && !this.graph.cellVertices)) {
                    links.push({from, to, oneWay});
                }
            }
        }
        return links;
    }

    /** `heat` is from measureHeat(), or null. */
    restyle(theme, heat) {
        Object.assign(this, {theme, heat, shades: heatShades(theme), tiles: []});
        for (let top = 0; this.graph.cellVertices && top < this.graph.height; top += TILE_SIDE) {
            for (let left = 0; left < this.graph.width; left += TILE_SIDE) {
                this.tiles.push({left, top, picture: this.paintTile(left, top)});
            }
        }
    }

    /** By the square root, or the hottest spot would leave the rest looking cold. */
    shadeOf(vertex) {
        const count = this.heat?.counts[vertex];
        return count ?
            this.shades[Math.round(Math.sqrt(count / this.heat.most) * (HEAT_SHADES - 1))] :
            null;
    }

    paintTile(left, top) {
        const width = Math.min(TILE_SIDE, this.graph.width - left);
        const height = Math.min(TILE_SIDE, this.graph.height - top);
        const [floor, obstacle] = [this.theme.floor, this.theme.obstacle].map(channelsOf);
        const image = new ImageData(width, height);
        image.data.fill(255);
        for (let y = 0; y < height; y++) {
            for (let x = 0; x < width; x++) {
                const vertex = this.graph.vertexAt(left + x, top + y);
                const colour = vertex < 0 ? obstacle : this.shadeOf(vertex) ?? floor;
                image.data.set(colour, (y * width + x) * 4);
            }
        }
        const picture = Object.assign(document.createElement('canvas'), {width, height});
        picture.getContext('2d').putImageData(image, 0, 0);
        return picture;
    }

    draw(withGoals) {
        const {scale} = this.camera;
        this.context = this.camera.begin(this.canvas);
        if (this.graph.cellVertices) {
            this.drawCells();
            this.drawThinWalls();
        } else {
            this.drawEdges();
            this.drawVertices();
        }
        if (scale >= DETAIL_FROM.arrows) {
            this.drawArrows();
        }
        if (scale >= DETAIL_FROM.goals && withGoals) {
            this.drawGoals();
        }
    }

    /** Strokes lines through screen points, one by one: a single huge path is far slower. */
    stroke(lines, colour, width) {
        const {context} = this;
        Object.assign(context, {strokeStyle: colour, lineWidth: width, lineCap: 'round'});
        for (const line of lines) {
            context.beginPath();
            line.forEach(({x, y}) => context.lineTo(x, y));
            context.stroke();
        }
    }

    drawCells() {
        const {context, camera, graph} = this;
        context.imageSmoothingEnabled = camera.scale < 2;
        for (const {left, top, picture} of this.tiles) {
            const {x, y} = camera.toScreen({x: left, y: top});
            context.drawImage(
                picture, x, y, picture.width * camera.scale, picture.height * camera.scale);
        }
        if (camera.scale >= DETAIL_FROM.cellBorders) {
            this.drawCellBorders();
        }
        const {x, y} = camera.toScreen({x: 0, y: 0});
        Object.assign(context, {strokeStyle: this.theme.obstacle, lineWidth: 1});
        context.strokeRect(x, y, graph.width * camera.scale, graph.height * camera.scale);
    }

    drawCellBorders() {
        const {context, camera, graph} = this;
        const first = camera.toScreen({x: 0, y: 0});
        const last = camera.toScreen({x: graph.width, y: graph.height});
        const inSight = start => Math.max(start, start % camera.scale);
        Object.assign(context, {fillStyle: this.theme.obstacle, globalAlpha: 0.3});
        for (let x = inSight(first.x); x < Math.min(last.x, camera.width); x += camera.scale) {
            context.fillRect(x - 0.5, first.y, 1, last.y - first.y);
        }
        for (let y = inSight(first.y); y < Math.min(last.y, camera.height); y += camera.scale) {
            context.fillRect(first.x, y - 0.5, last.x - first.x, 1);
        }
        context.globalAlpha = 1;
    }

    /** The middle of two vertices on the screen, and a step of `length` cells towards `to`. */
    between(from, to, length) {
        const [a, b] = [from, to].map(vertex => this.camera.vertexOnScreen(vertex));
        const angle = Math.atan2(b.y - a.y, b.x - a.x);
        const [dx, dy] = [Math.cos, Math.sin].map(f => f(angle) * length * this.camera.scale);
        return {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, dx, dy};
    }

    drawThinWalls() {
        const walls = this.graph.thinWalls.map(([from, to]) => {
            const {x, y, dx, dy} = this.between(from, to, 0.5);
            return [{x: x - dy, y: y + dx}, {x: x + dy, y: y - dx}];
        });
        this.stroke(walls, this.theme.muted, this.camera.scale * 0.1);
    }

    drawArrows() {
        const arrows = this.links.filter(link => link.oneWay).map(({from, to}) => {
            const {x, y, dx, dy} = this.between(from, to, 0.13);
            const tip = {x: x + dx / 2, y: y + dy / 2};
            return [
                {x: tip.x - dx - dy, y: tip.y - dy + dx}, tip,
                {x: tip.x - dx + dy, y: tip.y - dy - dx}
            ];
        });
        this.stroke(arrows, this.theme.muted, Math.max(this.camera.scale * 0.04, 1));
    }

    drawEdges() {
        const edges =
            this.links.map(({from, to}) => [from, to].map(end => this.camera.vertexOnScreen(end)));
        this.stroke(edges, this.theme.obstacle, Math.max(this.camera.scale * 0.06, 1));
    }

    drawVertices() {
        const {context, camera, graph} = this;
        context.font = `${clamp(camera.scale * 0.25, 11, 16)}px system-ui, sans-serif`;
        for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
            const at = camera.vertexOnScreen(vertex);
            if (camera.sees(at, camera.scale)) {
                this.drawVertex(vertex, at);
            }
        }
    }

    drawVertex(vertex, {x, y}) {
        const {context, graph, camera: {scale}} = this;
        const shade = this.shadeOf(vertex);
        context.fillStyle = shade ? `rgb(${shade})` : this.theme.obstacle;
        context.beginPath();
        context.arc(x, y, Math.max(scale * (shade ? 0.42 : 0.15), 1.5), 0, 2 * Math.PI);
        context.fill();
        if (graph.names && scale >= DETAIL_FROM.vertexNames) {
            const label = [graph.names[vertex], x, y + scale * 0.45 + 8, scale * 2.4];
            const {stage, muted} = this.theme;
            Object.assign(
                context, {strokeStyle: stage, fillStyle: muted, lineWidth: 5, lineJoin: 'round'});
            context.strokeText(...label);
            context.fillText(...label);
        }
    }

    drawGoals() {
        const {context, camera} = this;
        Object.assign(context, {lineWidth: Math.max(camera.scale * 0.05, 1), globalAlpha: 0.5});
        for (const robot of this.plan.robots) {
            const at = camera.vertexOnScreen(robot.goal);
            if (camera.sees(at, camera.scale)) {
                context.strokeStyle = robot.colour;
                traceSquare(context, at, camera.scale * 0.33);
                context.stroke();
            }
        }
        context.globalAlpha = 1;
    }
}

/** The shape of a goal, and of a robot that has come to rest on it. */
function traceSquare(context, {x, y}, radius) {
    context.beginPath();
    context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius * 0.35);
}
