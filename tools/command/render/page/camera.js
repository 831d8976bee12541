// Which part of the map is on the screen.
'use strict';

const FIT_MARGIN = 20;
const LARGEST_FITTED_CELL = 80;
const LARGEST_CELL = 200;

class Camera {
    constructor(graph) {
        this.graph = graph;
        /** The size of the stage and of a cell, in CSS pixels. */
        this.width = 0;
        this.height = 0;
        this.scale = 1;
        /** The point of the map at the middle of the stage. */
        this.centre = {x: 0, y: 0};
        this.fitted = true;
    }

    resize(width, height) {
        this.width = width;
        this.height = height;
        if (this.fitted) {
            this.fit();
        }
    }

    fittingScale() {
        const room = size => Math.max(size - 2 * FIT_MARGIN, 1);
        return Math.min(
            room(this.width) / this.graph.width, room(this.height) / this.graph.height,
            LARGEST_FITTED_CELL);
    }

    fit() {
        this.scale = this.fittingScale();
        this.lookAt({x: this.graph.width / 2, y: this.graph.height / 2});
        this.fitted = true;
    }

    /** Some of the map always stays in sight. */
    lookAt({x, y}) {
        this.centre = {x: clamp(x, 0, this.graph.width), y: clamp(y, 0, this.graph.height)};
        this.fitted = false;
    }

    pan(dx, dy) {
        this.lookAt({x: this.centre.x - dx / this.scale, y: this.centre.y - dy / this.scale});
    }

    /** What is under the screen point `anchor` stays there. */
    zoom(factor, anchor = this.toScreen(this.centre)) {
        const held = this.toMap(anchor);
        this.scale = clamp(this.scale * factor, this.fittingScale() / 2, LARGEST_CELL);
        const moved = this.toScreen(held);
        this.pan(anchor.x - moved.x, anchor.y - moved.y);
    }

    toScreen({x, y}) {
        return {
            x: (x - this.centre.x) * this.scale + this.width / 2,
            y: (y - this.centre.y) * this.scale + this.height / 2,
        };
    }

    toMap({x, y}) {
        return {
            x: (x - this.width / 2) / this.scale + this.centre.x,
            y: (y - this.height / 2) / this.scale + this.centre.y,
        };
    }

    vertexOnScreen(vertex) {
        return this.toScreen({x: this.graph.x[vertex], y: this.graph.y[vertex]});
    }

    /** Whether anything within `reach` pixels of a screen point is on the stage. */
    sees({x, y}, reach) {
        return x > -reach && y > -reach && x < this.width + reach && y < this.height + reach;
    }

    /** Clears a canvas, and returns its context set up for drawing in CSS pixels. */
    begin(canvas) {
        const width = Math.round(this.width * devicePixelRatio);
        const height = Math.round(this.height * devicePixelRatio);
        if (canvas.width !== width || canvas.height !== height) {
            Object.assign(canvas, {width, height});
        }
        const context = canvas.getContext('2d');
        context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
        context.clearRect(0, 0, this.width, this.height);
        return Object.assign(context, {textAlign: 'center', textBaseline: 'middle'});
    }
}
