// Connects the buttons, the keys and the pointer to the player, and starts it.
'use strict';

/** In steps a second. At first, the slowest that plays the plan within PLAYING_SECONDS. */
const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32, 64, 128, 256];
const SLOWEST_FIRST_SPEED = 2;
const PLAYING_SECONDS = 40;
const ZOOM_STEP = 1.5;

/** In pixels. A press that moves less than CLICK_SLACK is a click. */
const PAN_STEP = 80;
const CLICK_SLACK = 5;

function selectOption(select, index) {
    select.selectedIndex = clamp(index, 0, select.length - 1);
    select.dispatchEvent(new Event('change'));
}

/** Goes to the next or the previous robot. */
function chooseNeighbour(player, direction) {
    const {robots} = player.plan;
    const from = player.chosen?.number ?? (direction > 0 ? -1 : 0);
    const robot = robots.at((from + direction) % robots.length);
    if (robot) {
        player.visit(robot);
    }
}

function beginSearch() {
    element('sidebar').hidden = false;
    element('find').focus();
    element('find').select();
}

/** What each key does. The buttons share these. */
function keyActions(player) {
    const [speed, heat, help, sidebar] = ['speed', 'heat', 'help', 'sidebar'].map(element);
    const stride = event => event.shiftKey ? 10 : 1;
    const zoom = factor => () => player.look(camera => camera.zoom(factor));
    const pan = (dx, dy) => () => player.look(camera => camera.pan(dx * PAN_STEP, dy * PAN_STEP));
    return {
        ' ': () => player.playing ? player.seek(player.time) : player.play(),
        'arrowleft': event => player.seek(player.time - stride(event)),
        'arrowright': event => player.seek(player.time + stride(event)),
        'home': () => player.seek(0),
        'end': () => player.seek(player.plan.makespan),
        'arrowup': () => selectOption(speed, speed.selectedIndex + 1),
        'arrowdown': () => selectOption(speed, speed.selectedIndex - 1),
        '+': zoom(ZOOM_STEP),
        '=': zoom(ZOOM_STEP),
        '-': zoom(1 / ZOOM_STEP),
        '0': () => player.look(camera => camera.fit()),
        'w': pan(0, 1),
        'a': pan(1, 0),
        's': pan(0, -1),
        'd': pan(-1, 0),
        'n': () => chooseNeighbour(player, 1),
        'p': () => chooseNeighbour(player, -1),
        'escape': () => help.hidden ? player.choose(null) : help.hidden = true,
        'h': () => selectOption(heat, (heat.selectedIndex + 1) % heat.length),
        'g': () => player.showGoals(!player.showsGoals),
        'f': () => player.plan.fault && player.showFault(),
        'l': () => sidebar.hidden = !sidebar.hidden,
        '/': beginSearch,
        '?': () => help.hidden = !help.hidden,
    };
}

function connectKeysAndButtons(player) {
    const actions = keyActions(player);
    addEventListener('keydown', event => {
        const action = actions[event.key.toLowerCase()];
        const forBrowser = event.ctrlKey || event.metaKey || event.altKey ||
            event.target.matches('#find') ||
            (event.target.matches('select') && /^Arrow(Up|Down)$/.test(event.key));
        if (action && !forBrowser) {
            event.preventDefault();
            action(event);
        }
    });
    const buttons = {
        'play': ' ',
        'zoom-in': '+',
        'zoom-out': '-',
        'fit': '0',
        'show-help': '?',
        'show-sidebar': 'l',
        'show-fault': 'f'
    };
    for (const [id, key] of Object.entries(buttons)) {
        element(id).addEventListener('click', actions[key]);
    }
}

function connectInputs(player) {
    const [scrubber, speed, heat] = ['scrubber', 'speed', 'heat'].map(element);
    scrubber.max = player.plan.makespan;
    scrubber.addEventListener('input', () => player.seek(scrubber.valueAsNumber));
    heat.addEventListener('change', () => player.showHeat(heat.value));
    element('show-goals')
        .addEventListener('change', event => player.showGoals(event.target.checked));
    speed.append(...SPEEDS.map(rate => new Option(`${rate} step${rate === 1 ? '' : 's'}/s`, rate)));
    speed.addEventListener('change', () => player.stepsPerSecond = Number(speed.value));
    const needed = Math.max(player.plan.makespan / PLAYING_SECONDS, SLOWEST_FIRST_SPEED);
    selectOption(speed, SPEEDS.filter(rate => rate < needed).length);
}

function pointOf(event) {
    return {x: event.offsetX, y: event.offsetY};
}

function distanceBetween(a, b) {
    return Math.hypot(a.x - b.x, a.y - b.y);
}

/** One pointer pans. With a second one down, it zooms about that one. */
function drag(camera, from, to, otherPointer) {
    if (otherPointer) {
        const [before, after] = [from, to].map(end => distanceBetween(end, otherPointer) + 1);
        camera.zoom(after / before, otherPointer);
    } else {
        camera.pan(to.x - from.x, to.y - from.y);
    }
}

function connectPointer(player, canvas) {
    const pressed = new Map();
    const robotUnder = event => player.robotLayer.robotAt(pointOf(event), player.time);
    let dragging = false;
    canvas.addEventListener('pointerdown', event => {
        if (event.button === 0) {
            canvas.setPointerCapture(event.pointerId);
            pressed.set(event.pointerId, pointOf(event));
            dragging = pressed.size > 1;
        }
    });
    canvas.addEventListener('pointermove', event => {
        const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
        if (!from) {
            canvas.classList.toggle('over-robot', robotUnder(event) !== null);
        } else if (dragging || distanceBetween(from, to) >= CLICK_SLACK) {
            const other = [...pressed.values()].find(point => point !== from);
            player.look(camera => drag(camera, from, to, other));
            pressed.set(event.pointerId, to);
            dragging = true;
        }
    });
    canvas.addEventListener('pointerup', event => {
        if (pressed.delete(event.pointerId) && !dragging) {
            player.choose(robotUnder(event));
        }
    });
    canvas.addEventListener('pointercancel', event => pressed.delete(event.pointerId));
}

function connectWheel(player, canvas) {
    canvas.addEventListener('wheel', event => {
        event.preventDefault();
        const notches = event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
        player.look(camera => camera.zoom(ZOOM_STEP ** (-notches / 2), pointOf(event)));
    }, {passive: false});
}

function followWindow(player, stage) {
    const resize = () =>
        player.look(camera => camera.resize(stage.clientWidth, stage.clientHeight));
    resize();
    new ResizeObserver(resize).observe(stage);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => player.restyle());
}

const player = new Player(readPlan());
element('fault').hidden = !player.plan.fault;
showTexts({'fault-message': player.plan.fault?.message ?? ''});
setUpSidebar(player);
connectKeysAndButtons(player);
connectInputs(player);
connectPointer(player, element('robots'));
connectWheel(player, element('robots'));
followWindow(player, element('stage'));
player.showGoals(!player.plan.isRun || player.plan.robots.length <= CROWD);
if (player.plan.fault) {
    player.showFault();
} else if (!matchMedia('(prefers-reduced-motion: reduce)').matches) {
    player.play();
}
