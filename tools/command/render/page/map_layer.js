// Draws what does not move. It has its own canvas, so playing never redraws it.
'use strict';

/** A grid is kept as pictures of a pixel a cell, in tiles, since browsers limit their size. */
const TILE_SIDE = 2048;
const HEAT_SHADES = 64;
/** In pixels. */
const SMALLEST_ARROW = 3;

/** The least size of a cell or an edge, in pixels, at which each detail is drawn. */
const DETAIL_FROM = {
    arrows: 6,
    goals: 10,
    cellBorders: 10
};

/** The style sheet's colours. */
function readTheme() {
    const style = getComputedStyle(document.documentElement);
    const names = [
        'stage', 'floor', 'obstacle', 'text', 'muted', 'heat', 'zone', 'zone-text', 'fault',
        ...STATION_KINDS
    ];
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
        const {levels} = plan.graph;
        const links = this.findLinks();
        this.links = links.filter(({from, to}) => levels[from] === levels[to]);
        this.rides = links.filter(({from, to}) => levels[from] !== levels[to]);
        this.site = new SiteLayer(plan, camera);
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
        const {camera, graph, plan, site} = this;
        this.context = camera.begin(this.canvas);
        site.begin(this.context, this.theme);
        if (graph.cellVertices) {
            this.drawCells();
            this.drawThinWalls();
        } else if (plan.tileSide) {
            this.drawTiles();
        } else {
            site.drawLevels();
            this.drawRides();
            this.stroke(
                this.inSight(this.links), this.theme.obstacle, Math.max(camera.scale * 0.06, 1.5));
            this.drawVertices();
        }
        site.drawZones();
        this.drawArrows();
        site.drawStations();
        site.drawNames();
        if (withGoals && !plan.isRun &&
            (camera.scale >= DETAIL_FROM.goals || !graph.cellVertices)) {
            const goals = plan.robots.map(robot => robot.goal);
            drawGoals(this.context, camera, plan.robots, goals, Math.max(camera.scale * 0.33, 4));
        }
    }

    /** The ends on the screen of those links that may cross it. */
    inSight(links) {
        const {camera} = this;
        return links.map(({from, to}) => [camera.vertexOnScreen(from), camera.vertexOnScreen(to)])
            .filter(
                ([a, b]) =>
                    camera.sees(a, Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + camera.scale * 2));
    }

    /** Strokes lines through screen points, one by one: a single huge path is far slower. */
    stroke(lines, colour, width, lineCap = 'round') {
        const {context} = this;
        Object.assign(context, {strokeStyle: colour, lineWidth: width, lineCap});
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

    /** On a roadmap, an arrow keeps a size that can be seen as long as its edge has room. */
    drawArrows() {
        const {camera: {scale}, graph: {x: xs, y: ys}} = this;
        const size = this.graph.cellVertices ? 0.13 : Math.max(0.13, SMALLEST_ARROW / scale);
        const shows = ({from, to, oneWay}) => oneWay &&
            Math.hypot(xs[to] - xs[from], ys[to] - ys[from]) * scale >= DETAIL_FROM.arrows;
        const arrows = this.links.filter(shows).map(({from, to}) => {
            const {x, y, dx, dy} = this.between(from, to, size);
            const tip = {x: x + dx / 2, y: y + dy / 2};
            return [
                {x: tip.x - dx - dy, y: tip.y - dy + dx}, tip,
                {x: tip.x - dx + dy, y: tip.y - dy - dx}
            ];
        });
        this.stroke(arrows, this.theme.muted, Math.max(scale * 0.04, 1));
    }

    drawRides() {
        this.context.setLineDash([2, 6]);
        this.stroke(this.inSight(this.rides), this.theme.zone, 1);
        this.context.setLineDash([]);
    }

    /** An occupancy map's edges are drawn as wide as its cells, and so make up the floor. */
    drawTiles() {
        const {context, camera, graph} = this;
        const side = this.plan.tileSide * camera.scale;
        const {x, y} = camera.toScreen({x: 0, y: 0});
        context.fillStyle = this.theme.obstacle;
        context.fillRect(
            x - side / 2, y - side / 2, graph.width * camera.scale + side,
            graph.height * camera.scale + side);
        this.stroke(this.inSight(this.links), this.theme.floor, side + 0.5, 'square');
        this.drawVertices();
    }

    drawVertices() {
        const {context, camera, graph, plan: {tileSide}} = this;
        const hot = Math.max(camera.scale * (tileSide ? tileSide / 2 : 0.42), tileSide ? 1 : 6);
        const plain = tileSide ? 0 : Math.max(camera.scale * 0.15, 2);
        for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
            const at = camera.vertexOnScreen(vertex);
            const shade = this.shadeOf(vertex);
            if ((shade || plain) && camera.sees(at, hot)) {
                context.fillStyle = shade ? `rgb(${shade})` : this.theme.obstacle;
                traceCircle(context, at, shade ? hot : plain);
                context.fill();
            }
        }
    }
}

/** `goals` has a vertex or null for each robot. */
function drawGoals(context, camera, robots, goals, size) {
    Object.assign(context, {lineWidth: Math.max(camera.scale * 0.05, 1), globalAlpha: 0.5});
    goals.forEach((goal, number) => {
        const at = goal === null ? null : camera.vertexOnScreen(goal);
        if (at && camera.sees(at, size)) {
            context.strokeStyle = robots[number].colour;
            traceSquare(context, at, size);
            context.stroke();
        }
    });
    context.globalAlpha = 1;
}

/** The shape of a goal, and of a robot that has come to rest on it. */
function traceSquare(context, {x, y}, radius) {
    context.beginPath();
    context.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, radius * 0.35);
}
