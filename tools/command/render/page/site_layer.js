// Draws the parts of a layout that have names: levels, zones, stations and vertices.
'use strict';

/** In pixels. A label takes the boxes that it covers, and one that finds any taken is left out. */
const LABEL_BOX = 8;
const LABEL_HEIGHT = 12;
const LONGEST_LABEL = 160;
const SMALLEST_STATION = 4.5;

/** More stations than this are a pattern on the floor, and no longer landmarks. */
const MOST_LANDMARKS = 200;
/** The least size of a cell, in pixels. It is doubled where there are stations to go by. */
const VERTEX_NAMES_FROM = 24;

class SiteLayer {
    constructor(plan, camera) {
        Object.assign(this, {camera, graph: plan.graph, site: plan.site});
        // Several may share a vertex, and the rarer kinds are to be on top.
        const rank = station => STATION_KINDS.indexOf(station.kind);
        this.stations = [...plan.site.stations].sort((a, b) => rank(a) - rank(b));
    }

    begin(context, theme) {
        Object.assign(this, {context, theme, taken: new Set()});
    }

    drawLevels() {
        const {context, camera, theme} = this;
        for (const level of this.site.levels) {
            const {x, y} = camera.toScreen(level);
            const box = [x, y, level.width * camera.scale, level.height * camera.scale];
            Object.assign(
                context, {fillStyle: theme.floor, strokeStyle: theme.obstacle, lineWidth: 1});
            context.fillRect(...box);
            context.strokeRect(...box);
            Object.assign(
                context,
                {fillStyle: theme.text, textAlign: 'left', font: '600 13px system-ui, sans-serif'});
            context.fillText(level.name, x, y - 9, box[2]);
        }
        context.textAlign = 'center';
    }

    /** A blot on each vertex, joined along the edges between them. */
    drawZones() {
        const {context, camera, graph} = this;
        const lineWidth = Math.max(camera.scale, 14);
        Object.assign(
            context, {strokeStyle: this.theme.zone, globalAlpha: 0.3, lineCap: 'round', lineWidth});
        for (const {vertices} of this.site.zones) {
            const members = new Set(vertices);
            context.beginPath();
            for (const from of vertices) {
                const start = camera.vertexOnScreen(from);
                const joins = to => members.has(to) && graph.levels[to] === graph.levels[from];
                for (const to of [from, ...graph.successors(from).filter(joins)]) {
                    const end = camera.vertexOnScreen(to);
                    context.moveTo(start.x, start.y);
                    context.lineTo(end.x + 0.01, end.y);  // A line of no length has no caps.
                }
            }
            context.stroke();
        }
        context.globalAlpha = 1;
    }

    get stationSize() {
        const areLandmarks = this.site.stations.length <= MOST_LANDMARKS;
        return Math.max(this.camera.scale * 0.3, areLandmarks ? SMALLEST_STATION : 0);
    }

    drawStations() {
        const {context, camera, theme, stationSize: size} = this;
        Object.assign(
            context,
            {fillStyle: theme.floor, lineWidth: clamp(size / 4, 0.5, 2), lineJoin: 'round'});
        for (const {kind, vertices} of size >= 2 ? this.stations : []) {
            context.strokeStyle = theme[kind];
            for (const at of vertices.map(vertex => camera.vertexOnScreen(vertex))) {
                if (camera.sees(at, size)) {
                    traceDiamond(context, at, size);
                    context.fill();
                    context.stroke();
                }
            }
        }
    }

    /** Zones have first claim on the room, then stations, then vertices. */
    drawNames() {
        const {context, camera, graph, site, theme} = this;
        const below = Math.max(camera.scale * 0.45, this.stationSize) + 8;
        const font = `${clamp(camera.scale * 0.25, 11, 16)}px system-ui, sans-serif`;
        Object.assign(context, {font, strokeStyle: theme.floor, lineWidth: 3, lineJoin: 'round'});
        for (const {name, vertices} of site.zones) {
            const onEachLevel = new Map(vertices.map(vertex => [graph.levels[vertex], vertex]));
            onEachLevel.forEach(vertex => this.label(name, vertex, -below - 2, theme['zone-text']));
        }
        const isClose = camera.scale >= VERTEX_NAMES_FROM * (site.stations.length > 0 ? 2 : 1);
        if (isClose || site.stations.length <= MOST_LANDMARKS) {
            for (const {name, vertices} of site.stations) {
                vertices.forEach(vertex => this.label(name, vertex, below, theme.text));
            }
        }
        for (let vertex = 0; isClose && graph.names && vertex < graph.vertexCount; vertex++) {
            this.label(graph.names[vertex], vertex, below, theme.muted);
        }
    }

    label(text, vertex, offset, colour) {
        const {context, camera} = this;
        const {x, y} = camera.vertexOnScreen(vertex);
        if (camera.sees({x, y}, LONGEST_LABEL) &&
            this.claim(x, y + offset, Math.min(context.measureText(text).width, LONGEST_LABEL))) {
            context.fillStyle = colour;
            context.strokeText(text, x, y + offset, LONGEST_LABEL);
            context.fillText(text, x, y + offset, LONGEST_LABEL);
        }
    }

    claim(x, y, width) {
        const box = pixels => Math.floor(pixels / LABEL_BOX);
        const boxes = [];
        for (let row = box(y - LABEL_HEIGHT / 2); row <= box(y + LABEL_HEIGHT / 2); row++) {
            for (let column = box(x - width / 2); column <= box(x + width / 2); column++) {
                boxes.push(`${row} ${column}`);
            }
        }
        const isFree = !boxes.some(key => this.taken.has(key));
        boxes.forEach(key => isFree && this.taken.add(key));
        return isFree;
    }
}

function traceDiamond(context, {x, y}, size) {
    context.beginPath();
    context.moveTo(x, y - size);
    context.lineTo(x + size, y);
    context.lineTo(x, y + size);
    context.lineTo(x - size, y);
    context.closePath();
}
