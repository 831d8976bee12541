// The page's state, and how it is shown. Nothing is drawn while nothing changes.
'use strict';

/** A tab that was hidden carries on where it was, rather than leaping ahead. */
const LONGEST_FRAME_SECONDS = 0.25;

/** In pixels. */
const LONGEST_SCALE_BAR = 120;
const FAULT_CELL = 28;

/** By the MOVE_ numbers. */
const DOING = ['waiting', 'turning', 'at a stop', 'driving'];

function element(id) {
    return document.getElementById(id);
}

const NUMBER_FORMAT = new Intl.NumberFormat('en');
const ROUGH_FORMAT = new Intl.NumberFormat('en', {maximumSignificantDigits: 3});

function format(value) {
    return typeof value === 'number' ? NUMBER_FORMAT.format(value) : value;
}

function roughly(number) {
    return ROUGH_FORMAT.format(number);
}

function minutesAndSeconds(seconds) {
    return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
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
        this.charts = makeCharts(plan);
        this.time = 0;
        this.stepsPerSecond = 1;
        this.playing = false;
        this.chosen = null;
        this.heat = null;
        this.showsGoals = true;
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

    /** Chooses a robot, and brings it into sight. */
    visit(robot) {
        this.choose(robot);
        if (!this.camera.sees(this.robotLayer.sprite(robot, this.time), 0)) {
            this.look(camera => camera.lookAt(robot.track.poseAt(this.time)));
        }
    }

    showDetails(robot) {
        const {graph, isRun, isPlan, cellMetres} = this.plan;
        element('swatch').style.background = robot.colour;
        showTexts({name: robot.name});
        showRows({
            'type': robot.type,
            'radius': robot.radius && cellMetres ? `${roughly(robot.radius * cellMetres)} m` : null,
            'start': graph.describe(robot.track.vertices[0]),
            'cost': isPlan ? robot.cost : null,
            'shortest': robot.shortest,
            'delay': robot.delay,
            'goals-done': isRun ? robot.goalSteps.length : null,
            'waits': robot.waits,
        });
    }

    /** The details that change as it plays. */
    showErrand(robot) {
        const {plan, time} = this;
        const {goal} = errandAt(plan, robot, time);
        showRows({
            goal: goal === null ? null : plan.graph.describe(goal),
            doing: DOING[robot.track.poseAt(time).move] ?? 'at its end',
        });
    }

    /** Goes to the step and the place of an invalid plan's fault. */
    showFault() {
        const {graph, fault: {step, places: [place]}} = this.plan;
        this.seek(step);
        if (place !== undefined && !(this.camera.fitted && this.camera.scale >= FAULT_CELL / 2)) {
            this.look(camera => {
                camera.zoom(Math.max(FAULT_CELL / camera.scale, 1));
                camera.lookAt({x: graph.x[place], y: graph.y[place]});
            });
        }
    }

    showGoals(shown) {
        this.showsGoals = element('show-goals').checked = shown;
        this.mapIsStale = true;
        this.requestFrame();
    }

    showScale() {
        const {plan: {cellMetres}, camera: {scale}} = this;
        element('scale').hidden = !cellMetres;
        if (cellMetres) {
            const metres = roundNumberUpTo(LONGEST_SCALE_BAR / scale * cellMetres);
            element('scale').style.width = `${metres / cellMetres * scale}px`;
            showTexts({scale: `${roughly(metres)} m`});
        }
    }

    /** `kind` is a key of HEAT_MAPS, or empty for none. */
    showHeat(kind) {
        this.heat = kind ? measureHeat(this.plan, kind) : null;
        element('heat-key').hidden = !kind;
        if (kind) {
            const {title, most} = this.heat;
            showTexts({
                'heat-key-title': title,
                'heat-key-middle': most >= 8 ? Math.round(most / 4) : '',
                'heat-key-most': most,
            });
        }
        this.restyle();
    }

    restyle() {
        this.theme = readTheme();
        this.mapLayer.restyle(this.theme, this.heat);
        element('heat-key-ramp').style.background =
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
            this.mapLayer.draw(this.showsGoals && !this.heat && !this.chosen);
            this.showScale();
            this.mapIsStale = false;
        }
        this.robotLayer.draw(this);
        this.showProgress();
        if (this.chosen) {
            this.showErrand(this.chosen);
        }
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
        const {robots, makespan, isRun, goalSteps, stepSeconds} = this.plan;
        const step = Math.floor(this.time);
        const goals = countUpTo(goalSteps, step);
        const hasArrived = ({cost, track, goal}) => cost <= step && track.vertices.at(-1) === goal;
        const done = isRun ?
            `${format(goals)} goal${goals === 1 ? '' : 's'} done` :
            `${format(robots.filter(hasArrived).length)} of ${format(robots.length)} arrived`;
        element('scrubber').value = step;
        showTexts({
            step: `Step ${format(step)} of ${format(makespan)}`,
            arrived: stepSeconds ? `${minutesAndSeconds(step * stepSeconds)}, ${done}` : done,
        });
        this.charts.forEach(chart => chart.show(this.time / makespan));
    }
}
