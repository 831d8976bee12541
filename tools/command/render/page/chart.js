// A run's throughput and waiting over time, with a line at the present step.
'use strict';

/** Each bar holds about this many goals, or it would show only chance. */
const GOALS_IN_A_BAR = 8;
const MOST_BARS = 50;

class Chart {
    /** `values` are of equal spans of time. `describe` words one of them. */
    constructor(figure, values, describe) {
        const most = greatest(values);
        Object.assign(this, {values, describe, reading: figure.querySelector('output')});
        this.cursor = figure.querySelector('.cursor');
        const heights = Array.from(values, value => (most ? 1 - value / most : 1).toFixed(3));
        const tops = heights.map((y, i) => `V${y}H${((i + 1) / values.length).toFixed(4)}`);
        figure.querySelector('.bars').setAttribute('d', `M0 1${tops.join('')}V1z`);
        figure.querySelector('.most').textContent = describe(most);
    }

    /** `share` is how much of the run is over. */
    show(share) {
        const {values} = this;
        const text = this.describe(
            values[clamp(Math.ceil(share * values.length) - 1, 0, values.length - 1)]);
        this.cursor.setAttribute('d', `M${share.toFixed(4)} 0v1`);
        if (this.reading.textContent !== text) {
            this.reading.textContent = text;
        }
    }
}

function makeCharts(plan) {
    if (!plan.isRun || plan.makespan === 0) {
        return [];
    }
    const bars = clamp(Math.round(plan.goalSteps.length / GOALS_IN_A_BAR), 10, MOST_BARS);
    const {goals, waiting} = measureFlow(plan, Math.min(bars, plan.makespan));
    element('charts').hidden = false;
    return [
        new Chart(element('throughput-chart'), goals, roughly),
        new Chart(element('waiting-chart'), waiting, share => `${roughly(share * 100)}%`),
    ];
}
