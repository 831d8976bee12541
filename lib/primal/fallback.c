#include "primal/fallback.h"

enum {
    /* Vertices for each cycle. With more it is a maze, whose corridors leave no choice of route. */
    MAZE_VERTICES = 32,
    /* LaCAM's work before the caravan is tried, and more for each step of the bound. Its plans are
     * far cheaper, and outside mazes it seldom takes over a second to get through its knots. */
    MAZE_WAIT = 1 << 20,
    MAZE_WAIT_PER_STEP = 24,
    OPEN_WAIT = 1 << 25,
    OPEN_WAIT_PER_STEP = 256,
    /* Times the bound. The caravan may well beat a plan of LaCAM's that is dearer than this. */
    MAZE_FACTOR = 3,
    OPEN_FACTOR = 12,
    /* Bytes for each step of the bound that a board may take, however little room there is. */
    LEAST_BYTES_PER_STEP = 256,
};

#define NO_CARAVAN UINT64_MAX

static bool is_nearly_a_tree(const mapf_graph *graph)
{
    return graph->edge_count / 2 < graph->vertex_count + graph->vertex_count / MAZE_VERTICES;
}

static uint64_t caravan_wait(const mf_problem *problem)
{
    if (problem->vanish || !mf_aisles_suit(problem)) {
        return NO_CARAVAN;
    }
    uint64_t steps = (uint64_t)problem->least_cost;
    return is_nearly_a_tree(problem->graph) ? MAZE_WAIT + steps * MAZE_WAIT_PER_STEP
                                            : OPEN_WAIT + steps * OPEN_WAIT_PER_STEP;
}

mf_fallback *mf_fallback_create(mf_search *search, mf_relaxation relaxed)
{
    mf_fallback *fallback = MF_NEW(search->scope, mf_fallback, 1);
    *fallback = (mf_fallback){search, relaxed, .caravan_wait = caravan_wait(search->problem)};
    bool jostles = mf_jostle_suits(search->problem) && !is_nearly_a_tree(search->problem->graph);
    fallback->method = jostles ? MF_BY_JOSTLE : MF_BY_LACAM;
    return fallback;
}

static void begin_on_board(mf_fallback *fallback, uint64_t room)
{
    mf_search *search = fallback->search;
    mf_board_init(&fallback->board, search->scope, &search->bans);
    if (fallback->method == MF_BY_JOSTLE) {
        mf_jostle_init(&fallback->jostle, &fallback->board, fallback->relaxed, &search->random,
                       room / 2);
    } else {
        mf_caravan_init(&fallback->caravan, &fallback->board);
    }
}

static int64_t cost_of(const mf_fallback *fallback, const mf_path *plan)
{
    int64_t cost = plan ? 0 : MF_NO_COST;
    for (uint32_t agent = 0; plan && agent < fallback->search->problem->agent_count; agent++) {
        cost += plan[agent].cost;
    }
    return cost;
}

static void keep_cheaper(mf_fallback *fallback, mf_path *one, mf_path *other)
{
    bool is_cheaper = cost_of(fallback, one) < cost_of(fallback, other);
    fallback->plan = is_cheaper ? one : other;
    mf_scope_free(fallback->search->scope, is_cheaper ? other : one);
}

/* LaCAM goes on from where it was, unless there is now a plan. */
static void end_on_board(mf_fallback *fallback, mf_board_state state, uint64_t room)
{
    if (fallback->method == MF_BY_JOSTLE) {
        mf_jostle_free(&fallback->jostle);
    } else {
        mf_caravan_free(&fallback->caravan);
    }
    mf_path *plan = state == MF_BOARD_DONE ? mf_board_plan(&fallback->board, room / 2) : NULL;
    keep_cheaper(fallback, plan, fallback->lacam ? fallback->lacam->plan : NULL);
    if (fallback->plan && fallback->lacam) {
        mf_lacam_forget(fallback->lacam);
    }
    mf_board_free(&fallback->board);
    fallback->board = (mf_board){0};
    fallback->method = MF_BY_LACAM;
}

static void step_on_board(mf_fallback *fallback, uint64_t room)
{
    if (!fallback->board.problem) {
        begin_on_board(fallback, room);
    }
    mf_board_state state = fallback->method == MF_BY_JOSTLE ? mf_jostle_step(&fallback->jostle)
                                                            : mf_caravan_step(&fallback->caravan);
    room = MF_MAX(room, (uint64_t)fallback->search->problem->least_cost * LEAST_BYTES_PER_STEP);
    if (state != MF_BOARD_GOING || mf_board_bytes(&fallback->board) > room / 2) {
        end_on_board(fallback, state, room);
    }
}

static bool calls_caravan(const mf_fallback *fallback)
{
    const mf_lacam *lacam = fallback->lacam;
    if (fallback->caravan_wait == NO_CARAVAN || lacam->exhausted || lacam->gave_up) {
        return false;
    }
    const mf_problem *problem = fallback->search->problem;
    int64_t factor = is_nearly_a_tree(problem->graph) ? MAZE_FACTOR : OPEN_FACTOR;
    return lacam->plan ? cost_of(fallback, lacam->plan) > factor * problem->least_cost
                       : fallback->lacam_work > fallback->caravan_wait;
}

static void step_lacam(mf_fallback *fallback, uint64_t room)
{
    if (!fallback->lacam) {
        fallback->lacam = mf_lacam_create(fallback->search, fallback->relaxed);
    }
    mf_lacam *lacam = fallback->lacam;
    mf_lacam_keep_within(lacam, room);
    uint64_t work = fallback->search->scope->work;
    mf_lacam_step(lacam);
    fallback->lacam_work += fallback->search->scope->work - work;
    fallback->exhausted = lacam->exhausted;
    fallback->gave_up = lacam->gave_up;
    if (calls_caravan(fallback)) {
        fallback->method = MF_BY_CARAVAN;
        fallback->caravan_wait = NO_CARAVAN;
    } else {
        fallback->plan = lacam->plan;
    }
}

void mf_fallback_step(mf_fallback *fallback, uint64_t room)
{
    if (fallback->method == MF_BY_LACAM) {
        step_lacam(fallback, room);
    } else {
        step_on_board(fallback, room);
    }
}
