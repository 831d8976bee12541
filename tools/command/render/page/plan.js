// Unpacks what html.c wrote. From here on, lengths are in cells.
'use strict';

const CELL_OBSTACLE = 0;
const CELL_FREE = 1;
const MOVE_WAIT = 0;
const MOVE_JUMP = 1;
const MOVE_FIRST_EDGE = 2;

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
        graph.addVertex(vertex, x, y, Array.from({length: next()}, next));
    }
}

function readPath(graph, next) {
    let vertex = next();
    const path = new Uint32Array(next() + 1);
    path[0] = vertex;
    for (let time = 1; time < path.length; time++) {
        const move = next();
        if (move === MOVE_JUMP) {
            vertex = next();
        } else if (move !== MOVE_WAIT) {
            vertex = graph.edgeTargets[graph.firstEdge[vertex] + move - MOVE_FIRST_EDGE];
        }
        path[time] = vertex;
    }
    return path;
}

function readRobots(graph, next, count, colours) {
    const names = readNames('agent-names');
    return Array.from({length: count}, (_, number) => {
        const goal = next();
        const path = readPath(graph, next);
        const name = names ? names[number] : `Robot ${number}`;
        const colour = colours[number % colours.length];
        return {number, name, colour, goal, path, cost: path.length - 1};
    });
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
    const robots = readRobots(graph, next, Number(facts.agents), facts.colours.split(' '));
    return {
        graph,
        robots,
        vanishAtGoal: facts.atGoal === 'vanish',
        sumOfCosts: robots.reduce((sum, robot) => sum + robot.cost, 0),
        makespan: robots.reduce((most, robot) => Math.max(most, robot.cost), 0),
    };
}
