#include "primal/courteous.h"

#include "base/sort.h"

#include <string.h>

/* Steps of delay that a search allows. It is the quicker the less it allows. */
enum {
    FIRST_DELAY = 16,
    SCOUTED_DELAY = 200,  /* more, for a wavefront, if that was too little */
    COURTEOUS_DELAY = 20, /* more than the wavefront needed */
    FORCED_DELAY = 96,
};

/* Cells that a search may stray from the box round a shortest path. */
enum { FIRST_MARGIN = 8, FORCED_MARGIN = 32 };

/* Steps that it costs at most to cross a goal, and to collide. Dearer, they would use up credit. */
enum { MOST_OVERDUE = 40, MOST_OVERDUE_IF_FORCED = 1, FINE = 30 };

/* The paths that it takes to make a flow. */
enum { FEW_PATHS = 4 };

/* When to give up: one agent has been forced so often, or all have been displaced so often each. */
enum { MOST_FORCED = 100, FEWEST_DISPLACED = 1, MOST_DISPLACED = 10 };

/* Work. Between those last two, it goes on for about this much. */
enum { PATIENCE = 1 << 20 };

/* Steps that the raster covers beyond the longest trip: at least, and as times that trip. */
enum { LEAST_SPARE_STEPS = 128, MOST_SPARE_TRIPS = 4 };

/* Trips over their lengths as the crow flies. A search goes by those, so beyond this it is slow. */
enum { MAZE_WINDING = 2 };

/* A search takes about as much work as this many wavefronts. */
enum { WAVEFRONTS_PER_SEARCH = 5, STEPS_PER_WORK = 4 };

/* An array that doubles may take twice what it needs. */
static uint32_t most_steps(const mf_problem *problem, uint64_t room)
{
    uint64_t step_bytes = mf_raster_bytes(problem, 1) + mf_costfront_bytes(problem, 1);
    return (uint32_t)MF_MIN(room / 2 / step_bytes, MF_NEVER_DUE - MF_OVERDUE_PARTS);
}

uint64_t mf_courteous_usual_work(const mf_problem *problem)
{
    return WAVEFRONTS_PER_SEARCH * mf_wavefront_usual_work(problem, problem->least_cost);
}

static bool are_trips_winding(const mf_problem *problem)
{
    const mf_cell *cells = problem->graph->lattice.cells;
    int64_t straight = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        const mf_agent *ends = &problem->agents[agent];
        straight += mf_cell_distance(cells[ends->start], cells[ends->goal]);
    }
    return problem->least_cost > MAZE_WINDING * straight;
}

bool mf_courteous_suits(const mf_problem *problem, uint64_t room)
{
    return !problem->motion && mf_raster_suits(problem) && !are_trips_winding(problem) &&
           mf_longest_trip(problem) + LEAST_SPARE_STEPS <= most_steps(problem, room);
}

static mf_cell cell_of(const mf_courteous *planner, mapf_vertex vertex)
{
    return planner->problem->graph->lattice.cells[vertex];
}

static uint16_t *due_on(mf_courteous *planner, mapf_vertex vertex)
{
    return &planner->front.due[mf_costfront_spot(&planner->front, cell_of(planner, vertex))];
}

/* The soonest that an agent with no path could be done. */
static uint32_t soonest_end(const mf_courteous *planner, uint32_t agent)
{
    return MF_MAX(mf_raster_parking_time(planner->raster, agent),
                  planner->problem->least_costs[agent]);
}

/* Makes the others pay for crowding an agent's start, and for crossing its goal after `end`. */
static void await(mf_courteous *planner, uint32_t agent, uint32_t end)
{
    const mf_agent *ends = &planner->problem->agents[agent];
    mf_costfront_await(&planner->front, cell_of(planner, ends->start), end != MF_NEVER_DUE);
    *due_on(planner, ends->goal) = planner->problem->vanish ? MF_NEVER_DUE : (uint16_t)end;
}

mf_courteous *mf_courteous_create(mf_scope *scope, const mf_problem *problem, mf_random *random,
                                  uint64_t room)
{
    uint32_t count = problem->agent_count;
    uint32_t longest = mf_longest_trip(problem);
    mf_courteous *planner = MF_NEW(scope, mf_courteous, 1);
    *planner = (mf_courteous){scope, problem, .raster = mf_raster_create(scope, problem)};
    planner->max_cost =
        MF_MIN(longest * (1 + MOST_SPARE_TRIPS) + LEAST_SPARE_STEPS, most_steps(problem, room));
    uint64_t passes = PATIENCE / (mf_courteous_usual_work(problem) + 1);
    planner->max_displacements = count * MF_MIN(MF_MAX(passes, FEWEST_DISPLACED), MOST_DISPLACED);
    mf_raster_cover(planner->raster, longest + LEAST_SPARE_STEPS);
    mf_costfront_init(&planner->front, planner->raster, random);
    mf_wavefront_init(&planner->scout, planner->raster, random);
    planner->flows = MF_NEW(scope, uint16_t, (size_t)problem->graph->vertex_count * MF_FACINGS);
    planner->steps = MF_NEW(scope, mf_numbers, count);
    planner->failures = MF_NEW(scope, uint8_t, count);
    for (uint32_t agent = 0; agent < count; agent++) {
        MF_PUSH(scope, planner->waiting, agent);
        await(planner, agent, problem->least_costs[agent]);
    }
    mf_sort_by_key(scope, planner->waiting.items, count, problem->least_costs);
    return planner;
}

void mf_courteous_free(mf_courteous *planner)
{
    mf_scope *scope = planner->scope;
    for (uint32_t agent = 0; agent < planner->problem->agent_count; agent++) {
        mf_scope_free(scope, planner->steps[agent].items);
    }
    mf_scope_free(scope, planner->steps);
    mf_scope_free(scope, planner->flows);
    mf_scope_free(scope, planner->failures);
    mf_scope_free(scope, planner->waiting.items);
    mf_costfront_free(&planner->front);
    mf_wavefront_free(&planner->scout);
    mf_raster_free(planner->raster);
    mf_scope_free(scope, planner);
}

static mf_box take_in(mf_box box, mf_cell at)
{
    return (mf_box){{MF_MIN(box.low.x, at.x), MF_MIN(box.low.y, at.y)},
                    {MF_MAX(box.high.x, at.x), MF_MAX(box.high.y, at.y)}};
}

static mf_box box_round_a_shortest_path(const mf_courteous *planner, uint32_t agent)
{
    const mf_problem *problem = planner->problem;
    mapf_vertex vertex = problem->agents[agent].start;
    mf_box box = {cell_of(planner, vertex), cell_of(planner, vertex)};
    for (uint32_t left = problem->start_distances[agent]; left > 0; left--) {
        const mapf_vertex *next = mf_adjacency_begin(&problem->graph->successors, vertex);
        while (mf_distance_next(&problem->distances[agent], left, *next) >= left) {
            next++;
        }
        vertex = *next;
        box = take_in(box, cell_of(planner, vertex));
    }
    mf_spend(planner->scope, problem->start_distances[agent] / STEPS_PER_WORK);
    return box;
}

static mf_box widen(const mf_lattice *lattice, mf_box box, int margin)
{
    return (mf_box){
        {(uint16_t)MF_MAX(box.low.x - margin, 0), (uint16_t)MF_MAX(box.low.y - margin, 0)},
        {(uint16_t)MF_MIN(box.high.x + margin, (int)lattice->width - 1),
         (uint16_t)MF_MIN(box.high.y + margin, (int)lattice->height - 1)}};
}

static mf_costfront_query first_query(const mf_courteous *planner, uint32_t agent, uint32_t delay,
                                      int margin)
{
    mf_box box = box_round_a_shortest_path(planner, agent);
    return (mf_costfront_query){agent,
                                MF_MIN(soonest_end(planner, agent) + delay, planner->max_cost),
                                widen(&planner->problem->graph->lattice, box, margin),
                                MF_PROHIBITIVE, .most_overdue = MOST_OVERDUE};
}

/* A wavefront finds out far sooner how much leeway the agent needs, or that it has no way. */
static mf_path find_free_path(mf_courteous *planner, uint32_t agent)
{
    mf_costfront_query query = first_query(planner, agent, FIRST_DELAY, FIRST_MARGIN);
    mf_path path = mf_costfront_run(&planner->front, &query);
    if (path.steps) {
        return path;
    }
    mf_wavefront_query scouting = {agent,
                                   {&planner->problem->agents[agent].start, 0},
                                   .max_cost =
                                       MF_MIN(query.max_cost + SCOUTED_DELAY, planner->max_cost)};
    path = mf_wavefront_run(&planner->scout, &scouting);
    if (!path.steps) {
        return path;
    }
    for (uint32_t time = 0; time <= path.cost; time++) {
        query.box = take_in(query.box, cell_of(planner, path.steps[time]));
    }
    query.max_cost = MF_MIN(path.cost + COURTEOUS_DELAY, planner->max_cost);
    return mf_costfront_run(&planner->front, &query);
}

/* A few agents could take each other's way for ever, so it tends to spare the last who did. */
static mf_path find_forced_path(mf_courteous *planner, uint32_t agent)
{
    mf_path spared[MF_SPARED_AGENTS];
    mf_costfront_query query = first_query(planner, agent, FORCED_DELAY, FORCED_MARGIN);
    query.fine = FINE;
    query.most_overdue = MOST_OVERDUE_IF_FORCED;
    query.spared = spared;
    for (size_t i = 0; i < MF_MIN(planner->forced_count, MF_SPARED_AGENTS); i++) {
        uint32_t other = planner->forced[i];
        if (planner->steps[other].count &&
            mf_random_below(planner->front.random, MF_SPARED_AGENTS)) {
            spared[query.spared_count++] = mf_courteous_path(planner, other);
        }
    }
    return mf_costfront_run(&planner->front, &query);
}

static void lift(mf_courteous *planner, uint32_t agent)
{
    mf_raster_remove(planner->raster, agent, mf_courteous_path(planner, agent), MF_NEVER);
    await(planner, agent, soonest_end(planner, agent));
    MF_PUSH(planner->scope, planner->waiting, agent);
    planner->steps[agent].count = 0;
    planner->displacements++;
}

static void clear_way(mf_courteous *planner, uint32_t agent, mf_path path)
{
    uint32_t end = MF_MAX(path.cost, mf_raster_parking_time(planner->raster, agent));
    for (uint32_t time = 0; time <= end;) {
        mapf_edge move = {mf_path_at(path, time - (time > 0)), mf_path_at(path, time)};
        uint32_t other = mf_raster_blocker(planner->raster, move, time);
        if (other == MF_NO_AGENT) {
            time++;
        } else {
            lift(planner, other);
        }
    }
}

static void add_flow(mf_courteous *planner, mapf_edge move)
{
    mf_costfront *front = &planner->front;
    mf_cell from = cell_of(planner, move.from);
    mf_cell to = cell_of(planner, move.to);
    int forth = mf_origin_of(from, to);
    int back = mf_origin_of(to, from);
    uint16_t *flow = &planner->flows[(size_t)move.to * MF_FACINGS + (size_t)forth];
    *flow = (uint16_t)MF_MIN(*flow + 1, UINT16_MAX);
    int against = planner->flows[(size_t)move.from * MF_FACINGS + (size_t)back];
    int toll = (MF_MOST_TOLL + 1) * (against - *flow) / (against + *flow + FEW_PATHS);
    front->tolls[forth][mf_costfront_spot(front, to)] = (uint8_t)MF_MAX(toll, 0);
    front->tolls[back][mf_costfront_spot(front, from)] = (uint8_t)MF_MAX(-toll, 0);
}

static void place(mf_courteous *planner, uint32_t agent, mf_path path)
{
    mf_numbers *steps = &planner->steps[agent];
    MF_RESERVE(planner->scope, *steps, (size_t)path.cost + 1);
    memcpy(steps->items, path.steps, mf_path_bytes(path));
    steps->count = (size_t)path.cost + 1;
    mf_raster_add(planner->raster, agent, path);
    for (uint32_t time = 1; time <= path.cost; time++) {
        uint16_t *due = due_on(planner, path.steps[time]);
        *due = MF_MAX(*due, (uint16_t)time);
        if (path.steps[time] != path.steps[time - 1]) {
            add_flow(planner, (mapf_edge){path.steps[time - 1], path.steps[time]});
        }
    }
    mf_spend(planner->scope, path.cost / STEPS_PER_WORK);
}

void mf_courteous_step(mf_courteous *planner)
{
    uint32_t agent = planner->waiting.items[--planner->waiting.count];
    await(planner, agent, MF_NEVER_DUE);
    mf_path path = find_free_path(planner, agent);
    if (!path.steps) {
        path = find_forced_path(planner, agent);
        planner->gave_up = !path.steps || ++planner->failures[agent] > MOST_FORCED ||
                           planner->displacements > planner->max_displacements;
        if (planner->gave_up) {
            return;
        }
        clear_way(planner, agent, path);
        planner->forced[planner->forced_count++ % MF_SPARED_AGENTS] = agent;
    }
    place(planner, agent, path);
}
