#include "primal/board.h"

#include "primal/path_block.h"
#include "primal/spacing.h"

#define NO_VISIT UINT32_MAX

enum { VISITS_PER_WORK = 8, STEPS_PER_WORK = 32, VERTICES_PER_WORK = 32 };

static void arrive(mf_board *board, uint32_t agent, mapf_vertex vertex)
{
    board->at[agent] = vertex;
    bool vanishes = board->problem->vanish && mf_board_is_home(board, agent);
    board->occupant[vertex] = vanishes ? MF_NO_AGENT : agent;
}

static void add_visit(mf_board *board, uint32_t agent, mapf_vertex vertex)
{
    uint32_t index = (uint32_t)board->visits.count;
    mf_board_visit visit = {agent, vertex, board->latest_of[agent], board->latest_at[vertex],
                            NO_VISIT};
    MF_PUSH(board->scope, board->visits, visit);
    if (visit.before != NO_VISIT) {
        board->visits.items[visit.before].after = index;
    }
    board->latest_of[agent] = index;
    board->latest_at[vertex] = index;
}

void mf_board_init(mf_board *board, mf_scope *scope, mf_bans *closures)
{
    const mf_problem *problem = closures->problem;
    *board = (mf_board){scope, problem, .aisles = mf_aisles_find(scope, closures)};
    board->at = MF_NEW_UNSET(scope, mapf_vertex, problem->agent_count);
    board->latest_of = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    board->occupant = MF_NEW_UNSET(scope, uint32_t, problem->graph->vertex_count);
    board->latest_at = MF_NEW_UNSET(scope, uint32_t, problem->graph->vertex_count);
    for (mapf_vertex vertex = 0; vertex < problem->graph->vertex_count; vertex++) {
        board->occupant[vertex] = MF_NO_AGENT;
        board->latest_at[vertex] = NO_VISIT;
        mf_spend(scope, vertex % VERTICES_PER_WORK == 0);
    }
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        board->latest_of[agent] = NO_VISIT;
        add_visit(board, agent, problem->agents[agent].start);
        arrive(board, agent, problem->agents[agent].start);
    }
}

void mf_board_free(mf_board *board)
{
    mf_aisles_free(&board->aisles, board->scope);
    mf_scope_free(board->scope, board->at);
    mf_scope_free(board->scope, board->occupant);
    mf_scope_free(board->scope, board->visits.items);
    mf_scope_free(board->scope, board->latest_of);
    mf_scope_free(board->scope, board->latest_at);
}

static void drop_latest_visit(mf_board *board, uint32_t agent)
{
    mf_board_visit *visits = board->visits.items;
    mf_board_visit *visit = &visits[board->latest_of[agent]];
    if (visit->before != NO_VISIT) {
        visits[visit->before].after = visit->after;
    }
    if (visit->after != NO_VISIT) {
        visits[visit->after].before = visit->before;
    } else {
        board->latest_at[visit->vertex] = visit->before;
    }
    visit->agent = MF_NO_AGENT;
    board->latest_of[agent] = visit->came_from;
}

/* If nobody else has been there since the agent left, it might as well have stayed. */
void mf_board_move(mf_board *board, uint32_t agent, mapf_vertex to)
{
    uint32_t latest = board->latest_at[to];
    if (latest != NO_VISIT && board->visits.items[latest].agent == agent) {
        while (board->latest_of[agent] != latest) {
            drop_latest_visit(board, agent);
        }
    } else {
        add_visit(board, agent, to);
    }
    board->occupant[board->at[agent]] = MF_NO_AGENT;
    arrive(board, agent, to);
    mf_spend(board->scope, 1);
}

/* By visit: the step at which it begins, if every move takes one. */
static uint32_t *find_arrivals(const mf_board *board)
{
    const mf_board_visit *visits = board->visits.items;
    uint32_t *arrivals = MF_NEW(board->scope, uint32_t, board->visits.count);
    uint32_t *ends = MF_NEW_UNSET(board->scope, uint32_t, board->visits.count);
    for (uint32_t i = 0; i < board->visits.count; i++) {
        mf_board_visit visit = visits[i];
        if (visit.agent != MF_NO_AGENT && visit.came_from != NO_VISIT) {
            uint32_t open =
                visit.before == NO_VISIT ? 0 : ends[visit.before] + board->problem->margin;
            arrivals[i] = MF_MIN(MF_MAX(arrivals[visit.came_from] + 1, open), MF_NEVER);
            ends[visit.came_from] = arrivals[i];
        }
        ends[i] = arrivals[i] + 1; /* which stands if it vanishes there */
        mf_spend(board->scope, i % VISITS_PER_WORK == 0);
    }
    mf_scope_free(board->scope, ends);
    return arrivals;
}

static mf_path write_path(const mf_board *board, const uint32_t *arrivals, uint32_t agent,
                          mapf_vertex *steps)
{
    uint32_t visit = board->latest_of[agent];
    mf_path path = {steps, arrivals[visit]};
    for (uint32_t time = path.cost + 1; time-- > 0;) {
        visit = time < arrivals[visit] ? board->visits.items[visit].came_from : visit;
        steps[time] = board->visits.items[visit].vertex;
    }
    mf_spend(board->scope, 1 + path.cost / STEPS_PER_WORK);
    return path;
}

static mf_path *write_paths(const mf_board *board, const uint32_t *arrivals, uint64_t max_bytes)
{
    uint32_t count = board->problem->agent_count;
    uint64_t total = 0;
    for (uint32_t agent = 0; agent < count; agent++) {
        uint32_t cost = arrivals[board->latest_of[agent]];
        total += (uint64_t)cost + 1;
        if (cost > MAPF_MAX_TIME || total > MF_MIN(max_bytes, SIZE_MAX) / sizeof(mapf_vertex)) {
            return NULL;
        }
    }
    mapf_vertex *steps = NULL;
    mf_path *paths = mf_path_block_create(board->scope, count, (size_t)total, &steps);
    for (uint32_t agent = 0; agent < count; agent++) {
        paths[agent] = write_path(board, arrivals, agent, steps);
        steps += paths[agent].cost + 1;
    }
    return paths;
}

mf_path *mf_board_plan(const mf_board *board, uint64_t max_bytes)
{
    const mf_problem *problem = board->problem;
    uint32_t *arrivals = find_arrivals(board);
    mf_path *paths = write_paths(board, arrivals, max_bytes);
    mf_scope_free(board->scope, arrivals);
    if (!paths || !problem->motion) {
        return paths;
    }
    mf_path *timed = mf_space_out(board->scope, problem, problem->motion, paths);
    mf_scope_free(board->scope, paths);
    return timed;
}
