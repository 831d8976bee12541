#include "primal/raster.h"

#include <string.h>

enum { STEPS_PER_WORK = 16, VERTICES_PER_WORK = 4, WORDS_PER_WORK = 32 };

/* The number of any bit of one step's planes must fit 32 bits. */
enum { MAX_CELLS = 1 << 28 };

static uint32_t round_up(uint32_t number, uint32_t unit)
{
    return (number + unit - 1) / unit * unit;
}

static uint64_t count_cells(const mf_lattice *lattice)
{
    return (uint64_t)round_up(lattice->width, MF_STRIP_CELLS) *
           round_up(lattice->height, MF_BLOCK_ROWS);
}

/* Whether all agents are alike, and differ from points only by a step for each right angle. */
static bool turn_simply(const mf_problem *problem)
{
    const mf_kinematics *kind = problem->motion->kinds;
    bool suits = problem->graph->cells && mf_instance_features(problem->instance) == MF_TURNING &&
                 problem->motion->kind_count == 1 && kind->turn_steps == 1 && !kind->reverses;
    for (uint32_t agent = 0; agent < problem->agent_count && suits; agent++) {
        const mf_journey *journey = &problem->journeys[agent];
        mf_angle facing = journey->start_facing;
        suits = (facing == MF_ANY_ANGLE || facing % MF_RIGHT_ANGLE == 0) &&
                journey->legs[0].facing == MF_ANY_ANGLE;
    }
    return suits;
}

bool mf_raster_suits(const mf_problem *problem)
{
    const mapf_graph *graph = problem->graph;
    return graph->lattice.cells && graph->two_way && count_cells(&graph->lattice) <= MAX_CELLS &&
           problem->instance->closure_count == 0 && problem->agent_count <= UINT16_MAX &&
           (!problem->motion || turn_simply(problem));
}

uint32_t mf_raster_facings(const mf_problem *problem)
{
    return problem->motion ? MF_FACINGS : 1;
}

uint64_t mf_raster_bytes(const mf_problem *problem, uint32_t steps)
{
    uint64_t plane_bytes = count_cells(&problem->graph->lattice) / 8;
    return steps * (plane_bytes * (MF_PLANES + 2 * mf_raster_facings(problem)) +
                    problem->graph->vertex_count * sizeof(uint16_t));
}

MF_INLINE void flip(uint32_t *planes, uint32_t bit, uint32_t whether)
{
    planes[bit / MF_STRIP_CELLS] ^= whether << bit % MF_STRIP_CELLS;
}

/* The bit, among a step's planes, of the edge between two cells. */
MF_INLINE uint32_t edge_bit(uint32_t plane_cells, uint32_t one, uint32_t other)
{
    uint32_t plane = (one ^ other) % MF_STRIP_CELLS ? MF_EDGES_ACROSS : MF_EDGES_DOWN;
    return plane * plane_cells + MF_MIN(one, other);
}

static uint32_t plane_cells_of(const mf_raster *raster)
{
    return raster->plane_words * MF_STRIP_CELLS;
}

static void number_cells(mf_raster *raster)
{
    const mapf_graph *graph = raster->problem->graph;
    raster->cell_of = MF_NEW_UNSET(raster->scope, uint32_t, graph->vertex_count);
    raster->vertex_of = MF_NEW(raster->scope, mapf_vertex, plane_cells_of(raster));
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        mf_cell at = graph->lattice.cells[vertex];
        uint32_t word = at.x / MF_STRIP_CELLS * raster->rows + at.y;
        raster->cell_of[vertex] = word * MF_STRIP_CELLS + at.x % MF_STRIP_CELLS;
        raster->vertex_of[raster->cell_of[vertex]] = vertex;
        mf_spend(raster->scope, vertex % VERTICES_PER_WORK == 0);
    }
}

static void draw_floor(mf_raster *raster)
{
    const mapf_graph *graph = raster->problem->graph;
    size_t words = (size_t)MF_PLANES * raster->plane_words;
    uint32_t *planes = MF_NEW(raster->scope, uint32_t, words);
    raster->words = (mf_numbers){planes, .capacity = words};
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t cell = raster->cell_of[vertex];
        flip(planes, cell, 1);
        for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, vertex); i++) {
            uint32_t next = raster->cell_of[mf_adjacency_begin(&graph->successors, vertex)[i]];
            flip(planes, edge_bit(plane_cells_of(raster), cell, next), next > cell);
        }
        mf_spend(raster->scope, vertex % VERTICES_PER_WORK == 0);
    }
    raster->horizon = 1;
}

mf_raster *mf_raster_create(mf_scope *scope, const mf_problem *problem)
{
    const mapf_graph *graph = problem->graph;
    mf_raster *raster = MF_NEW(scope, mf_raster, 1);
    *raster = (mf_raster){scope, problem, .rows = round_up(graph->lattice.height, MF_BLOCK_ROWS)};
    raster->strips = round_up(graph->lattice.width, MF_STRIP_CELLS) / MF_STRIP_CELLS;
    raster->plane_words = raster->strips * raster->rows;
    number_cells(raster);
    draw_floor(raster);
    raster->parker = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count);
    memset(raster->parker, 0xFF, graph->vertex_count * sizeof *raster->parker);
    raster->goal_kept_from = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        raster->goal_kept_from[agent] = MF_NEVER;
        raster->parker[problem->agents[agent].goal] = problem->vanish ? MF_NO_AGENT : agent;
    }
    return raster;
}

void mf_raster_free(mf_raster *raster)
{
    mf_scope *scope = raster->scope;
    void *blocks[] = {raster->cell_of,
                      raster->vertex_of,
                      raster->words.items,
                      raster->holders.items,
                      raster->parker,
                      raster->goal_kept_from,
                      raster};
    for (size_t i = 0; i < MF_COUNT_OF(blocks); i++) {
        mf_scope_free(scope, blocks[i]);
    }
}

void mf_raster_cover(mf_raster *raster, uint32_t time)
{
    size_t steps = (size_t)time + 3;
    if (steps <= raster->horizon) {
        return;
    }
    size_t words = (size_t)MF_PLANES * raster->plane_words;
    MF_RESERVE(raster->scope, raster->words, steps * words);
    MF_RESERVE(raster->scope, raster->holders, steps * raster->problem->graph->vertex_count);
    while (raster->horizon < steps) {
        uint32_t *planes = mf_raster_planes(raster, raster->horizon++);
        memcpy(planes, planes - words, words * sizeof *planes);
        mf_spend(raster->scope, 1 + words / WORDS_PER_WORK);
    }
}

/* Takes or frees all that the path holds under way, which leaves out its last step if it parks. */
static void flip_path(mf_raster *raster, mf_path path)
{
    const uint32_t *cell_of = raster->cell_of;
    uint32_t margin = raster->problem->margin;
    uint32_t plane_cells = plane_cells_of(raster);
    size_t step_words = (size_t)MF_PLANES * raster->plane_words;
    uint32_t *planes = raster->words.items;
    uint32_t before = cell_of[path.steps[0]];
    for (uint32_t time = 0; time <= path.cost; time++, planes += step_words) {
        uint32_t cell = cell_of[path.steps[time]];
        flip(planes, cell, 1);
        flip(planes, margin ? before : edge_bit(plane_cells, before, cell), before != cell);
        before = cell;
    }
    if (raster->problem->vanish) {
        flip(planes, before, margin);
    } else {
        flip(planes - step_words, before, 1);
    }
    mf_spend(raster->scope, 1 + path.cost / STEPS_PER_WORK);
}

static void keep_goal_from(mf_raster *raster, uint32_t agent, uint32_t time)
{
    if (raster->problem->vanish) {
        return;
    }
    uint32_t cell = raster->cell_of[raster->problem->agents[agent].goal];
    uint32_t first = MF_MIN(time, raster->goal_kept_from[agent]);
    uint32_t end = MF_MIN(MF_MAX(time, raster->goal_kept_from[agent]), raster->horizon);
    size_t step_words = (size_t)MF_PLANES * raster->plane_words;
    uint32_t *planes = mf_raster_planes(raster, first);
    for (uint32_t step = first; step < end; step++, planes += step_words) {
        flip(planes, cell, 1);
    }
    raster->goal_kept_from[agent] = time;
    mf_spend(raster->scope, (end - first) / STEPS_PER_WORK);
}

void mf_raster_add(mf_raster *raster, uint32_t agent, mf_path path)
{
    mf_raster_cover(raster, path.cost);
    flip_path(raster, path);
    keep_goal_from(raster, agent, path.cost);
    uint16_t *holders = raster->holders.items;
    size_t vertex_count = raster->problem->graph->vertex_count;
    for (uint32_t time = 0; time <= path.cost; time++, holders += vertex_count) {
        holders[path.steps[time]] = (uint16_t)agent;
        if (raster->problem->margin) {
            holders[vertex_count + path.steps[time]] = (uint16_t)agent;
        }
    }
}

void mf_raster_remove(mf_raster *raster, uint32_t agent, mf_path path, uint32_t latest_end)
{
    uint32_t kept_from = MF_MAX(latest_end, path.cost) + raster->problem->margin + 1;
    mf_raster_cover(raster, latest_end == MF_NEVER ? 0 : kept_from);
    flip_path(raster, path);
    keep_goal_from(raster, agent, MF_MIN(kept_from, MF_NEVER));
}

uint32_t mf_raster_parking_time(const mf_raster *raster, uint32_t agent)
{
    if (raster->problem->vanish) {
        return 0;
    }
    uint32_t cell = raster->cell_of[raster->problem->agents[agent].goal];
    uint32_t end = MF_MIN(raster->goal_kept_from[agent], raster->horizon);
    uint32_t time = end;
    while (time > 0 && mf_plane_bit(mf_raster_planes(raster, time - 1), cell)) {
        time--;
    }
    mf_spend(raster->scope, (end - time) / STEPS_PER_WORK);
    return time == raster->horizon ? MF_NEVER : time;
}

static uint32_t holder_of(const mf_raster *raster, mapf_vertex vertex, uint32_t time)
{
    uint32_t parker = raster->parker[vertex];
    if (parker != MF_NO_AGENT && raster->goal_kept_from[parker] <= time) {
        return parker;
    }
    return raster->holders.items[(size_t)time * raster->problem->graph->vertex_count + vertex];
}

bool mf_raster_swaps(const mf_raster *raster, mapf_edge move, uint32_t time)
{
    uint32_t edge =
        edge_bit(plane_cells_of(raster), raster->cell_of[move.from], raster->cell_of[move.to]);
    return move.from != move.to && !mf_plane_bit(mf_raster_planes(raster, time), edge);
}

uint32_t mf_raster_blocker(const mf_raster *raster, mapf_edge move, uint32_t time)
{
    uint32_t to = raster->cell_of[move.to];
    for (uint32_t step = time; step <= time + raster->problem->margin; step++) {
        if (!mf_plane_bit(mf_raster_planes(raster, step), to)) {
            return holder_of(raster, move.to, step);
        }
    }
    return mf_raster_swaps(raster, move, time) ? holder_of(raster, move.to, time - 1) : MF_NO_AGENT;
}

bool mf_raster_fits(mf_raster *raster, uint32_t agent, mf_path path)
{
    mf_raster_cover(raster, path.cost);
    mf_spend(raster->scope, 1 + path.cost / STEPS_PER_WORK);
    for (uint32_t time = 0; time <= path.cost; time++) {
        mapf_edge move = {path.steps[time - (time > 0)], path.steps[time]};
        if (mf_raster_blocker(raster, move, time) != MF_NO_AGENT) {
            return false;
        }
    }
    return mf_raster_parking_time(raster, agent) <= path.cost;
}
