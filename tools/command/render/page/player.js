// The page's state, and how it is shown. Nothing is drawn while nothing changes.
'use strict';

/** A tab that was hidden carries on where it was, rather than leaping ahead. */
const LONGEST_FRAME_SECONDS = 0.25;

function element(id) {
    return document.getElementById(id);
}

const NUMBER_FORMAT = new Intl.NumberFormat('en');

function format(value) {
    return typeof value === 'number' ? NUMBER_FORMAT.format(value) : value;
}

/** Fills elements, given by their ids, with text. Names never go in as markup. */
function showTexts(values) {
    for (const [id, value] of Object.entries(values)) {
        const text = format(value);
        if (element(id).textContent !== text) {
            element(id).textContent = text;
        }
    }
}

class Player {
    constructor(plan) {
        this.plan = plan;
        this.camera = new Camera(plan.graph);
        this.mapLayer = new MapLayer(element('map'), plan, this.camera);
        this.robotLayer = new RobotLayer(element('robots'), plan, this.camera);
        this.time = 0;
        this.stepsPerSecond = 1;
        this.playing = false;
        this.chosen = null;
        this.heat = null;
        this.lastFrame = null;
        this.frameRequested = false;
        this.restyle();
    }

    play() {
        if (this.time >= this.plan.makespan) {
            this.time = 0;
        }
        this.setPlaying(true);
    }

    /** Goes to a whole step and pauses there. */
    seek(time) {
        this.time = clamp(Math.round(time), 0, this.plan.makespan);
        this.setPlaying(false);
    }

    setPlaying(playing) {
        this.playing = playing;
        this.lastFrame = null;
        element('play').classList.toggle('playing', playing);
        element('play').title = playing ? 'Pause' : 'Play';
        this.requestFrame();
    }

    /** Calls `move` with the camera. */
    look(move) {
        move(this.camera);
        this.mapIsStale = true;
        this.requestFrame();
    }

    /** Shows a robot's path and figures, or nobody's for null. */
    choose(robot) {
        this.chosen = robot;
        element('details').hidden = !robot;
        if (robot) {
            this.showDetails(robot);
        }
        this.mapIsStale = true;
        this.requestFrame();
    }

    showDetails(robot) {
        const {graph} = this.plan;
        const shortest = shortestDistance(graph, robot.path[0], robot.goal);
        element('swatch').style.background = robot.colour;
        showTexts({
            name: robot.name,
            start: graph.describe(robot.path[0]),
            goal: graph.describe(robot.goal),
            cost: robot.cost,
            shortest: shortest ?? 'no way',
            delay: shortest === null ? 'unknown' : robot.cost - shortest,
            waits: waitingPlaces(robot).length,
        });
    }

    /** `kind` is a key of HEAT_MAPS, or empty for none. */
    showHeat(kind) {
        this.heat = kind ? measureHeat(this.plan, kind) : null;
        element('legend').hidden = !kind;
        if (kind) {
            const {title, most} = this.heat;
            showTexts({
                'legend-title': title,
                'legend-middle': most >= 8 ? Math.round(most / 4) : '',
                'legend-most': most,
            });
        }
        this.restyle();
    }

    restyle() {
        this.theme = readTheme();
        this.mapLayer.restyle(this.theme, this.heat);
        element('legend-ramp').style.background =
            `linear-gradient(to right, ${this.theme.heat.split(' ')})`;
        this.mapIsStale = true;
        this.requestFrame();
    }

    requestFrame() {
        if (!this.frameRequested) {
            this.frameRequested = true;
            requestAnimationFrame(now => this.showFrame(now));
        }
    }

    showFrame(now) {
        if (this.playing) {
            this.advance(now);
        }
        if (this.mapIsStale) {
            this.mapLayer.draw(!this.heat && !this.chosen);
            this.mapIsStale = false;
        }
        this.robotLayer.draw(this);
        this.showProgress();
        this.frameRequested = false;
        if (this.playing) {
            this.requestFrame();
        }
    }

    advance(now) {
        const seconds = Math.min((now - (this.lastFrame ?? now)) / 1000, LONGEST_FRAME_SECONDS);
        this.lastFrame = now;
        this.time += seconds * this.stepsPerSecond;
        if (this.time >= this.plan.makespan) {
            this.seek(this.plan.makespan);
        }
    }

    showProgress() {
        const {robots, makespan} = this.plan;
        const step = Math.floor(this.time);
        const arrived = robots.filter(({cost, path, goal}) => cost <= step && path[cost] === goal);
        element('scrubber').value = step;
        showTexts({
            step: `Step ${format(step)} of ${format(makespan)}`,
            arrived: `${format(arrived.length)} of ${format(robots.length)} arrived`,
        });
    }
}
