// The totals at the top, and the panel at the side: finding a robot, the delays and the legend.
'use strict';

const LISTED_ROBOTS = 5;

/** Shows the rows of a list whose ids have a value, and hides those whose value is null. */
function showRows(values) {
    for (const [id, value] of Object.entries(values)) {
        element(id).parentElement.hidden = value === null;
        showTexts({[id]: value ?? ''});
    }
}

function showTotals(plan) {
    const {isRun, isPlan, robots, goalSteps, makespan, sumOfCosts, stepSeconds} = plan;
    const bound = isPlan ? lowerBound(plan) : null;
    const rate = goalSteps.length / Math.max(makespan, 1);
    const hourly = stepSeconds ? `, ${roughly(rate * 3600 / stepSeconds)} an hour` : '';
    showTexts({'title': document.title, 'bound-kind': bound?.isStated ? 'Stated bound' : 'Bound'});
    showRows({
        'robot-count': robots.length,
        'sum-of-costs': isPlan ? sumOfCosts : null,
        'bound': bound && bound.value,

        'gap': bound && `${(100 * (sumOfCosts - bound.value) / bound.value).toFixed(2)}%`,
        'makespan': isPlan ? makespan : null,
        'goal-count': isRun ? goalSteps.length : null,
        'throughput': isRun ? `${roughly(rate)} a step${hourly}` : null,
    });
}

/** Fills a list with a button for each entry's robot. */
function listRobots(list, entries, player) {
    list.replaceChildren(...entries.map(({robot, note}) => {
        const row = element('robot-row').content.firstElementChild.cloneNode(true);
        const [swatch, name, figure] = row.querySelectorAll('span');
        swatch.style.background = robot.colour;
        name.textContent = robot.name;
        figure.textContent = note ?? '';
        row.addEventListener('click', () => player.visit(robot));
        return row;
    }));
}

function showDelays(player) {
    const {byWaits, entries} = mostDelayed(player.plan, LISTED_ROBOTS);
    const note = steps => `${format(steps)} ${byWaits ? 'waiting' : 'late'}`;
    element('delays').hidden = entries.length === 0;
    listRobots(
        element('delayed'), entries.map(({robot, steps}) => ({robot, note: note(steps)})), player);
}

/** A whole name comes first, then a robot's number, then names that hold the words. */
function findRobots(robots, words) {
    const wanted = words.trim().toLowerCase();
    const tests = [
        robot => robot.name.toLowerCase() === wanted,
        robot => String(robot.number) === wanted,
        robot => robot.name.toLowerCase().includes(wanted),
    ];
    return wanted ? [...new Set(tests.flatMap(test => robots.filter(test)))] : [];
}

function connectSearch(player) {
    const input = element('find');
    const found = () => findRobots(player.plan.robots, input.value).slice(0, LISTED_ROBOTS);
    input.addEventListener('input', () => {
        listRobots(element('found'), found().map(robot => ({robot})), player);
        element('not-found').hidden = !input.value.trim() || found().length > 0;
    });
    input.addEventListener('keydown', ({key}) => {
        if (key === 'Enter' && found().length > 0) {
            player.visit(found()[0]);
            input.blur();
        } else if (key === 'Escape') {
            input.blur();
        }
    });
}

/** The legend has only what this picture has. */
function showLegend({plan, mapLayer}) {
    const {robots, graph, site, isRun} = plan;
    const hasStation = kind => site.stations.some(station => station.kind === kind);
    const present = {
        'robot': robots.some(({track}) => !track.hasFront),
        'front': robots.some(({track}) => track.hasFront),
        'arrived': plan.isPlan && robots.some(({radius}) => !radius),
        'waiting': isRun,
        'goal': robots.length > 0,
        'stop': robots.some(({stops}) => stops.length > 0),
        'one-way': mapLayer.links.some(link => link.oneWay),
        'wall': graph.thinWalls.length > 0,
        'ride': mapLayer.rides.length > 0,
        'zone': site.zones.length > 0,
        'work': hasStation('work'),
        'parking': hasStation('parking'),
        'charger': hasStation('charger'),
        'fault': plan.fault !== null,
    };
    for (const row of element('legend').children) {
        row.hidden = !present[row.dataset.shows];
    }
}

function connectCharts(player) {
    for (const plot of element('charts').querySelectorAll('svg')) {
        plot.addEventListener('click', ({clientX}) => {
            const {left, width} = plot.getBoundingClientRect();
            player.seek((clientX - left) / width * player.plan.makespan);
        });
    }
}

function setUpSidebar(player) {
    element('sidebar').hidden = !matchMedia('(min-width: 800px)').matches;
    showTotals(player.plan);
    showDelays(player);
    showLegend(player);
    connectSearch(player);
    connectCharts(player);
}
