// One robot's way, as keyframes between which it moves and turns at an even speed.
'use strict';

const MOVE_WAIT = 0;
const MOVE_TURN = 1;
const MOVE_DWELL = 2;
/** Any drive, once it is unpacked. */
const MOVE_ANYWHERE = 3;
const MOVE_FIRST_EDGE = 4;

const HAS_STEPS = 1;
const HAS_ANGLE = 2;
const MOVE_SHIFT = 2;
const NO_ANGLE = 360;
const WHOLE_EDGE = 1000;

class Track {
    /** `next` gives the packed numbers. */
    constructor(graph, next) {
        const count = next();
        this.graph = graph;
        this.steps = new Uint32Array(count);
        /** What the robot did since the keyframe before. */
        this.moves = new Uint8Array(count);
        /** The vertex that it is on, or last was. */
        this.vertices = new Uint32Array(count);
        this.angles = new Uint16Array(count);
        this.x = new Float32Array(count);
        this.y = new Float32Array(count);
        this.angles[0] = next();
        this.place(0, next(), next(), next());
        for (let frame = 1; frame < count; frame++) {
            this.readKeyframe(frame, next);
        }
        this.end = this.steps[count - 1];
        /** Some robots show which way they face only once they drive. */
        const known = this.angles.findIndex(angle => angle !== NO_ANGLE);
        this.angles.fill(this.angles[known], 0, Math.max(known, 0));
        this.hasFront = known >= 0;
    }

    place(frame, from, to = from, share = 0) {
        const {x, y, levels} = this.graph;
        const part = levels[from] === levels[to] ? share / WHOLE_EDGE : 0;
        this.vertices[frame] = from;
        this.x[frame] = x[from] + (x[to] - x[from]) * part;
        this.y[frame] = y[from] + (y[to] - y[from]) * part;
    }

    readKeyframe(frame, next) {
        const {graph, vertices, x, y} = this;
        const head = next();
        const move = head >> MOVE_SHIFT;
        const before = frame - 1;
        this.moves[frame] = Math.min(move, MOVE_ANYWHERE);
        this.steps[frame] = this.steps[before] + (head & HAS_STEPS ? next() : 1);
        this.angles[frame] = head & HAS_ANGLE ? next() : this.angles[before];
        if (move >= MOVE_FIRST_EDGE) {
            const edge = graph.firstEdge[vertices[before]] + move - MOVE_FIRST_EDGE;
            this.place(frame, graph.edgeTargets[edge]);
        } else if (move === MOVE_ANYWHERE) {
            this.place(frame, next(), next(), next());
        } else {
            vertices[frame] = vertices[before];
            x[frame] = x[before];
            y[frame] = y[before];
        }
    }

    /** The last keyframe at or before `time`. */
    frameAt(time) {
        return countUpTo(this.steps, time) - 1;
    }

    endsRide(frame) {
        const {graph: {levels}, vertices} = this;
        return levels[vertices[frame]] !== levels[vertices[frame - 1]];
    }

    /**
     * Where the robot is, its angle in radians, and its `move`, which is null after its end. One
     * that rides a lift is shown where it got in.
     */
    poseAt(time) {
        const {steps, angles, x, y} = this;
        const from = this.frameAt(time);
        const to = Math.min(from + 1, steps.length - 1);
        const move = to > from ? this.moves[to] : null;
        const goes = to > from && !this.endsRide(to);
        const part = goes ? (time - steps[from]) / (steps[to] - steps[from]) : 0;
        const turn = (angles[to] - angles[from] + 540) % 360 - 180;
        const turned = move === MOVE_TURN || part === 0 ? part : 1;
        return {
            x: x[from] + (x[to] - x[from]) * part,
            y: y[from] + (y[to] - y[from]) * part,
            angle: (angles[from] + turn * turned) * Math.PI / 180,
            move,
        };
    }

    /** Calls `visit` with the move, the vertex that it begins on, and its first and last step. */
    forEachMove(visit) {
        for (let frame = 1; frame < this.steps.length; frame++) {
            visit(
                this.moves[frame], this.vertices[frame - 1], this.steps[frame - 1],
                this.steps[frame]);
        }
    }
}

/** How many of a rising list's numbers are at most `limit`. */
function countUpTo(rising, limit) {
    let [low, high] = [0, rising.length];
    while (low < high) {
        const middle = (low + high) >> 1;
        if (rising[middle] <= limit) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
