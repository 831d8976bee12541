#include "primal/spacing.h"

#include "base/array.h"

enum { STEPS_PER_WORK = 4 };

typedef struct place {
    uint32_t occupant; /* the agent plus 1, or 0 */
    uint32_t clear_at; /* the first step at which another may be there */
} place;

typedef struct spacer {
    mf_scope *scope;
    const mf_problem *problem;
    const mf_path *paths;
    place *places;      /* by vertex */
    uint32_t **times;   /* by agent and old step: the new step at which it gets that far */
    uint32_t *progress; /* by agent: the last old step that has its time */
    mf_numbers convoy;
} spacer;

bool mf_spacing_suits(const mf_problem *problem)
{
    const mapf_instance *instance = problem->instance;
    bool suits = problem->margin > 0;
    for (size_t i = 0; i < instance->closure_count && suits; i++) {
        suits = instance->closures[i].first == 0 && instance->closures[i].last == MAPF_FOREVER;
    }
    return suits;
}

static void arrive(spacer *space, uint32_t agent, uint32_t step, uint32_t time)
{
    mf_path path = space->paths[agent];
    bool vanishes = space->problem->vanish && step == path.cost;
    space->places[path.steps[step]] = (place){vanishes ? 0 : agent + 1, time + 2};
    space->times[agent][step] = time;
    space->progress[agent] = step;
}

/* Times the agent's old step, after those of the agents that it follows. */
static void take_step(spacer *space, uint32_t last_in_line, uint32_t step)
{
    MF_PUSH(space->scope, space->convoy, last_in_line);
    while (space->convoy.count) {
        uint32_t agent = space->convoy.items[space->convoy.count - 1];
        const mapf_vertex *steps = space->paths[agent].steps;
        place ahead = space->places[steps[step]];
        uint32_t time = space->times[agent][step - 1];
        if (ahead.occupant == 0) {
            time = MF_MAX(time + 1, ahead.clear_at);
            space->places[steps[step - 1]] = (place){0, time + 1};
        } else if (ahead.occupant != agent + 1) {
            MF_PUSH(space->scope, space->convoy, ahead.occupant - 1);
            continue;
        }
        arrive(space, agent, step, time);
        space->convoy.count--;
    }
}

static void find_times(spacer *space)
{
    uint32_t count = space->problem->agent_count;
    uint32_t makespan = 0;
    for (uint32_t agent = 0; agent < count; agent++) {
        space->times[agent] = MF_NEW_UNSET(space->scope, uint32_t, space->paths[agent].cost + 1);
        arrive(space, agent, 0, 0);
        makespan = MF_MAX(makespan, space->paths[agent].cost);
        mf_spend(space->scope, 4);
    }
    for (uint32_t step = 1; step <= makespan; step++) {
        for (uint32_t agent = 0; agent < count; agent++) {
            if (step <= space->paths[agent].cost && space->progress[agent] < step) {
                take_step(space, agent, step);
            }
        }
        mf_spend(space->scope, 1 + count / STEPS_PER_WORK);
    }
}

static mf_path stretch(mf_path old, const uint32_t *times, mapf_vertex *steps)
{
    uint32_t time = 0;
    for (uint32_t step = 0; step < old.cost; step++) {
        while (time < times[step + 1]) {
            steps[time++] = old.steps[step];
        }
    }
    steps[time] = old.steps[old.cost];
    return (mf_path){steps, time};
}

mf_path *mf_space_out(mf_scope *scope, const mf_problem *problem, const mf_path *paths)
{
    uint32_t count = problem->agent_count;
    spacer space = {.scope = scope, .problem = problem, .paths = paths};
    space.places = MF_NEW(scope, place, problem->graph->vertex_count);
    space.times = MF_NEW(scope, uint32_t *, count);
    space.progress = MF_NEW(scope, uint32_t, count);
    find_times(&space);

    size_t total = 0;
    for (uint32_t agent = 0; agent < count; agent++) {
        total += (size_t)space.times[agent][paths[agent].cost] + 1;
    }
    mf_path *spaced =
        mf_scope_alloc(scope, count * sizeof *spaced + total * sizeof(mapf_vertex), 1);
    mapf_vertex *steps = (mapf_vertex *)(spaced + count);
    for (uint32_t agent = 0; agent < count; agent++) {
        spaced[agent] = stretch(paths[agent], space.times[agent], steps);
        steps += spaced[agent].cost + 1;
        mf_scope_free(scope, space.times[agent]);
        mf_spend(scope, 1 + spaced[agent].cost / STEPS_PER_WORK);
    }
    mf_scope_free(scope, space.places);
    mf_scope_free(scope, space.times);
    mf_scope_free(scope, space.progress);
    mf_scope_free(scope, space.convoy.items);
    return spaced;
}
