// What the page works out from the plan.
'use strict';

const HEAT_MAPS = {
    traffic: {title: 'Steps spent here on the way', counts: () => true},
    waiting: {title: 'Steps spent waiting here', counts: move => move === MOVE_WAIT},
};

/** Counts each vertex's steps over the whole plan. */
function measureHeat(plan, kind) {
    const counts = new Uint32Array(plan.graph.vertexCount);
    for (const {track} of plan.robots) {
        track.forEachMove((move, vertex, begin, end) => {
            counts[vertex] += HEAT_MAPS[kind].counts(move) ? end - begin : 0;
        });
    }
    return {title: HEAT_MAPS[kind].title, counts, most: greatest(counts)};
}

function stepsWaited(track) {
    let steps = 0;
    track.forEachMove((move, vertex, begin, end) => steps += move === MOVE_WAIT ? end - begin : 0);
    return steps;
}

/** The robots that lost most steps: to the others where that is known, or else in waiting. */
function mostDelayed(plan, count) {
    const byWaits = plan.robots.some(robot => robot.delay === null);
    const entries = plan.robots.map(robot => ({robot, steps: byWaits ? robot.waits : robot.delay}));
    const worst = entries.filter(({steps}) => steps > 0).sort((a, b) => b.steps - a.steps);
    return {byWaits, entries: worst.slice(0, count)};
}

/** The better of the file's bound and the sum of each robot's cost alone; null if there is none. */
function lowerBound({robots, statedBound, fault}) {
    const isKnown = robots.every(robot => robot.shortest !== null);
    const alone = isKnown ? robots.reduce((sum, robot) => sum + robot.shortest, 0) : 0;
    const value = Math.max(alone, statedBound);
    return value > 0 && !fault ? {value, isStated: statedBound > alone} : null;
}

/** For each of `count` equal spans of a run: its goals a step, and the share of robots waiting. */
function measureFlow({robots, goalSteps, makespan}, count) {
    const span = makespan / count;
    const goals = new Float64Array(count);
    const waiting = new Float64Array(count);
    const spread = (sums, begin, end, weight) => {
        for (let i = Math.floor(begin / span); i < count && i * span < end; i++) {
            sums[i] += (Math.min(end, (i + 1) * span) - Math.max(begin, i * span)) / span * weight;
        }
    };
    goalSteps.forEach(step => spread(goals, Math.max(step, 1) - 1, Math.max(step, 1), 1));
    for (const {track} of robots) {
        track.forEachMove((move, vertex, begin, end) => {
            if (move === MOVE_WAIT) {
                spread(waiting, begin, end, 1 / robots.length);
            }
        });
    }
    return {goals, waiting};
}

/** The steps between which a robot is on its present errand, and its goal if that is known. */
function errandAt(plan, robot, time) {
    if (!plan.isRun) {
        return {begin: 0, end: robot.cost, goal: robot.goal};
    }
    const {track, goalSteps} = robot;
    const done = countUpTo(goalSteps, time);
    const end = goalSteps[done] ?? track.end;
    const goal = done < goalSteps.length ? track.vertices[track.frameAt(end)] : null;
    return {begin: goalSteps[done - 1] ?? 0, end, goal};
}

/** 1 while a robot is on the map. One that vanishes dwindles to 0 in the step after it arrives. */
function presenceAt(plan, robot, time) {
    return plan.vanishAtGoal ? clamp(robot.cost + 1 - time, 0, 1) : 1;
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most `limit`. */
function roundNumberUpTo(limit) {
    const power = 10 ** Math.floor(Math.log10(limit));
    return power * ([5, 2].find(factor => factor * power <= limit) ?? 1);
}

function greatest(numbers) {
    return numbers.reduce((most, number) => Math.max(most, number), 0);
}

function clamp(value, least, most) {
    return Math.min(Math.max(value, least), most);
}
