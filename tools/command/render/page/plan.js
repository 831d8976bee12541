// Unpacks what html.c wrote. From here on, lengths are in cells.
'use strict';

const CELL_OBSTACLE = 0;
const CELL_FREE = 1;
const RADIUS_PARTS = 100;
const STATION_KINDS = ['work', 'parking', 'charger'];

/** Up, left, right and down: the order of a cell's successors. */
const SIDES = [{dx: 0, dy: -1}, {dx: -1, dy: 0}, {dx: 1, dy: 0}, {dx: 0, dy: 1}];

/** Returns a function that gives the next packed number at each call. */
function numberReader(text) {
    const firstDigit = '?'.charCodeAt(0);
    const base = 32;
    let offset = 0;
    return () => {
        let number = 0;
        for (let weight = 1, digit = base; digit >= base; weight *= base) {
            digit = text.charCodeAt(offset++) - firstDigit;
            number += digit % base * weight;
        }
        return number;
    };
}

function readList(next, readItem = next) {
    return Array.from({length: next()}, (_, index) => readItem(index));
}

function readNames(id) {
    return document.getElementById(id)?.content.textContent.split('\n');
}

class Graph {
    constructor(vertexCount, width, height) {
        this.vertexCount = vertexCount;
        this.width = width;
        this.height = height;
        this.x = new Float64Array(vertexCount);
        this.y = new Float64Array(vertexCount);
        this.levels = new Uint32Array(vertexCount);
        this.firstEdge = new Uint32Array(vertexCount + 1);
        this.edgeTargets = [];
        this.names = readNames('vertex-names');
        /** On a grid, each cell's vertex, or -1 for an obstacle. */
        this.cellVertices = null;
        /** Pairs of neighbouring free cells with no edge between them. */
        this.thinWalls = [];
    }

    /** Vertices must be added in order. */
    addVertex(vertex, x, y, successors) {
        this.x[vertex] = x;
        this.y[vertex] = y;
        successors.forEach(successor => this.edgeTargets.push(successor));
        this.firstEdge[vertex + 1] = this.edgeTargets.length;
    }

    successors(vertex) {
        return this.edgeTargets.slice(this.firstEdge[vertex], this.firstEdge[vertex + 1]);
    }

    vertexAt(x, y) {
        const inside = x >= 0 && y >= 0 && x < this.width && y < this.height;
        return inside ? this.cellVertices[y * this.width + x] : -1;
    }

    describe(vertex) {
        if (this.names) {
            return this.names[vertex];
        }
        return this.cellVertices ? `(${this.x[vertex] - 0.5}, ${this.y[vertex] - 0.5})` :
                                   `vertex ${vertex}`;
    }
}

function addCell(graph, x, y, removedSides) {
    const vertex = graph.vertexAt(x, y);
    const successors = [];
    SIDES.forEach(({dx, dy}, side) => {
        const neighbour = graph.vertexAt(x + dx, y + dy);
        if (neighbour < 0) {
            return;
        }
        if (!(removedSides & 1 << side)) {
            successors.push(neighbour);
        } else if (neighbour < vertex && !graph.successors(neighbour).includes(vertex)) {
            graph.thinWalls.push([neighbour, vertex]);
        }
    });
    graph.addVertex(vertex, x + 0.5, y + 0.5, successors);
}

function readGrid(graph, next) {
    const kinds = new Uint8Array(graph.width * graph.height);
    for (let cell = 0; cell < kinds.length;) {
        const kind = next();
        const end = cell + next();
        kinds.fill(kind, cell, end);
        cell = end;
    }
    let vertex = 0;
    graph.cellVertices = new Int32Array(kinds).map(kind => kind === CELL_OBSTACLE ? -1 : vertex++);
    kinds.forEach((kind, cell) => {
        if (kind !== CELL_OBSTACLE) {
            addCell(graph, cell % graph.width, Math.floor(cell / graph.width), kind - CELL_FREE);
        }
    });
}

function readRoadmap(graph, next, cellSize) {
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
        const x = next() / cellSize;
        const y = next() / cellSize;
        graph.levels[vertex] = next();
        graph.addVertex(vertex, x, y, readList(next));
    }
}

function readSite(next, cellSize) {
    const [levels, zones, stations] =
        ['level', 'zone', 'station'].map(kind => readNames(`${kind}-names`));
    const length = () => next() / cellSize;
    return {
        levels: readList(
            next,
            i => ({name: levels[i], x: length(), y: length(), width: length(), height: length()})),
        zones: readList(next, i => ({name: zones[i], vertices: readList(next)})),
        stations: readList(
            next,
            i => ({name: stations[i], kind: STATION_KINDS[next()], vertices: readList(next)})),
    };
}

/** What a plan says of a robot, and a run does not. */
function readTrip(next, cost) {
    const goal = next();
    const shortest = next() - 1;
    const stops = readList(next);
    return shortest < 0 ? {goal, stops} : {goal, stops, shortest, delay: cost - shortest};
}

function readRobots(graph, next, facts) {
    const [names, types] = ['agent-names', 'type-names'].map(readNames);
    const colours = facts.colours.split(' ');
    return Array.from({length: Number(facts.agents)}, (_, number) => {
        const type = (types ?? [])[next()] || null;
        const radius = next() / RADIUS_PARTS / facts.cell;
        const track = new Track(graph, next);
        const robot = {
            number,
            type,
            radius,
            track,
            name: names ? names[number] : `Robot ${number}`,
            colour: colours[number % colours.length],
            cost: track.end,
            waits: stepsWaited(track),
            goal: null,
            stops: [],
            shortest: null,
            delay: null,
            goalSteps: [],
        };
        return facts.kind === 'run' ? robot : Object.assign(robot, readTrip(next, track.end));
    });
}

/** Returns the step of each goal that a run did, and gives each robot those of its own. */
function readGoals(next, robots) {
    let step = 0;
    return readList(next, () => {
        step += next();
        robots[next()].goalSteps.push(step);
        return step;
    });
}

function readFault(robots) {
    const template = document.getElementById('plan-fault');
    if (!template) {
        return null;
    }
    const next = numberReader(template.dataset.where);
    return {
        message: template.content.textContent,
        step: next(),
        places: readList(next),
        robots: readList(next, () => robots[next()]),
    };
}

function readPlan() {
    const {dataset: facts, content} = document.getElementById('plan');
    const next = numberReader(content.textContent);
    const cellSize = Number(facts.cell);
    const graph =
        new Graph(Number(facts.vertices), facts.width / cellSize, facts.height / cellSize);
    if (facts.graph === 'grid') {
        readGrid(graph, next);
    } else {
        readRoadmap(graph, next, cellSize);
    }
    const site = readSite(next, cellSize);
    const robots = readRobots(graph, next, facts);
    const isRun = facts.kind === 'run';
    return {
        graph,
        site,
        robots,
        isRun,
        isPlan: facts.kind === 'plan',
        goalSteps: isRun ? readGoals(next, robots) : [],
        fault: readFault(robots),
        vanishAtGoal: facts.atGoal === 'vanish',
        sumOfCosts: robots.reduce((sum, robot) => sum + robot.cost, 0),
        makespan: greatest(robots.map(robot => robot.cost)),
        // Each of these is 0 if nothing tells.
        statedBound: Number(facts.bound),
        stepSeconds: Number(facts.seconds),
        cellMetres: facts.metres * cellSize,
        tileSide: facts.tile / cellSize,
    };
}
