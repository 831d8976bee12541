// What the page works out from the plan.
'use strict';

/** The fewest moves from one vertex to another on the empty graph; null if there is no way. */
function shortestDistance(graph, from, to) {
    const distances = new Int32Array(graph.vertexCount).fill(-1);
    const queue = [from];
    distances[from] = 0;
    for (const vertex of queue) {
        if (vertex === to) {
            return distances[vertex];
        }
        for (const successor of graph.successors(vertex)) {
            if (distances[successor] < 0) {
                distances[successor] = distances[vertex] + 1;
                queue.push(successor);
            }
        }
    }
    return null;
}

/** The vertex of each step that a robot waits on its way. */
function waitingPlaces(robot) {
    return robot.path.filter((vertex, time, path) => vertex === path[time + 1]);
}

const HEAT_MAPS = {
    traffic: {title: 'Steps spent here on the way', places: robot => robot.path.subarray(0, -1)},
    waiting: {title: 'Steps spent waiting here', places: waitingPlaces},
};

/** Counts each vertex's steps over the whole plan. */
function measureHeat(plan, kind) {
    const {title, places} = HEAT_MAPS[kind];
    const counts = new Uint32Array(plan.graph.vertexCount);
    for (const robot of plan.robots) {
        places(robot).forEach(vertex => counts[vertex]++);
    }
    return {title, counts, most: counts.reduce((most, count) => Math.max(most, count), 0)};
}

/** Where a robot is at a time that may lie between two steps. */
function positionAt(graph, robot, time) {
    const step = Math.floor(time);
    const from = robot.path[Math.min(step, robot.cost)];
    const to = robot.path[Math.min(step + 1, robot.cost)];
    const part = time - step;
    return {
        x: graph.x[from] + (graph.x[to] - graph.x[from]) * part,
        y: graph.y[from] + (graph.y[to] - graph.y[from]) * part,
    };
}

/** 1 while a robot is on the map. One that vanishes dwindles to 0 in the step after it arrives. */
function presenceAt(plan, robot, time) {
    return plan.vanishAtGoal ? clamp(robot.cost + 1 - time, 0, 1) : 1;
}

function clamp(value, least, most) {
    return Math.min(Math.max(value, least), most);
}
