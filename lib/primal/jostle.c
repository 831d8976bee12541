#include "primal/jostle.h"

#include "base/sort.h"
#include "primal/courier.h"

/*
 * What the first ranks go by, against the trip's own height. Those bound for the edge of the floor
 * go first, so that the middle empties, and nobody parks there while others have yet to cross.
 */
static const float remoteness_weight = 8;

/*
 * An agent stays off its goal while more routes pass there than the first of these, plus the second
 * times those that pass where it stands. It would only be pushed off again.
 */
static const float passing_load = 1;
static const float crowding = 1.3F;

enum {
    /* In moves, with their tolls. One that is further from its goal never waits for that reason. */
    NEAR_HOME = 24,
    /* Steps in which the crowd gets no nearer. Nobody then waits, and routes stay as they are. */
    FLOWING = 2,
    /* Steps without headway, after which an agent that backs off lets another out first. */
    STALL = 8,
    /* If there is no other, it goes to the last rank, one time in so many. */
    DEMOTION_ODDS = 4,
    /* Steps in which the whole crowd gets no nearer, after which it is in a knot. */
    PATIENCE = 16,
    /* It gives up after so many knots, and one more for every few agents. */
    LEAST_KNOTS = 4,
    AGENTS_PER_KNOT = 2,
    MOST_KNOTS = 256,
};

enum { AGENTS_PER_WORK = 8 };

bool mf_jostle_suits(const mf_problem *problem)
{
    unsigned features = mf_instance_features(problem->instance);
    return (problem->margin > 0 || (features & MF_TURNING)) && !(features & MF_LONG_MOVES) &&
           mf_aisles_suit(problem);
}

void mf_jostle_init(mf_jostle *jostle, mf_board *board, mf_relaxation relaxed, mf_random *random,
                    uint64_t max_bytes)
{
    *jostle = (mf_jostle){board, .least_total = UINT64_MAX};
    mf_slopes_init(&jostle->slopes, board, relaxed, max_bytes);
    mf_shover_init(&jostle->shover, &jostle->slopes, random);
    jostle->records = MF_NEW(board->scope, mf_record, board->problem->agent_count);
}

void mf_jostle_free(mf_jostle *jostle)
{
    mf_scope *scope = jostle->board->scope;
    mf_shover_free(&jostle->shover);
    mf_slopes_free(&jostle->slopes);
    mf_scope_free(scope, jostle->records);
    mf_scope_free(scope, jostle->ranks.items);
    mf_scope_free(scope, jostle->reranked.items);
    mf_scope_free(scope, jostle->movers.items);
}

static uint32_t now(const mf_jostle *jostle)
{
    return jostle->slopes.traffic.time;
}

static void give_first_ranks(mf_jostle *jostle)
{
    mf_scope *scope = jostle->board->scope;
    const mf_problem *problem = jostle->board->problem;
    const mf_slopes *slopes = &jostle->slopes;
    uint32_t *keys = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        double claim = (double)slopes->heights[agent] +
                       remoteness_weight * slopes->remoteness[problem->agents[agent].goal];
        keys[agent] = (uint32_t)MF_MAX((double)MF_NEVER - claim, 0);
        jostle->records[agent].least_height = slopes->heights[agent];
        if (!mf_board_is_home(jostle->board, agent)) {
            MF_PUSH(scope, jostle->ranks, agent);
        }
    }
    mf_sort_by_key(scope, jostle->ranks.items, jostle->ranks.count, keys);
    mf_scope_free(scope, keys);
}

/* Gives it the next rank in the next step, unless it has one. */
static void rerank(mf_jostle *jostle, uint32_t agent)
{
    if (jostle->records[agent].ranked_for != now(jostle) + 1) {
        jostle->records[agent].ranked_for = now(jostle) + 1;
        MF_PUSH(jostle->board->scope, jostle->reranked, agent);
    }
}

/* Who should go before an agent that could not go on, or MF_NO_AGENT. */
static uint32_t find_heir(mf_jostle *jostle, mf_shove_outcome outcome, mapf_edge wanted)
{
    uint32_t heir = mf_pocket_leaver(&jostle->shover.pockets, wanted);
    bool takes_any = heir == MF_NO_AGENT && outcome == MF_SHOVE_WALLED_OFF;
    return takes_any ? jostle->board->occupant[wanted.to] : heir;
}

static bool is_early(const mf_jostle *jostle, uint32_t agent)
{
    const float *loads = jostle->slopes.traffic.loads;
    mapf_vertex goal = jostle->board->problem->agents[agent].goal;
    return jostle->slopes.heights[agent] <= NEAR_HOME * MF_MOVE_TOLL && jostle->stalled < FLOWING &&
           loads[goal] > passing_load + crowding * loads[jostle->board->at[agent]];
}

/* One that gets no new rank goes to the last. */
static void take_turn(mf_jostle *jostle, uint32_t agent)
{
    if (is_early(jostle, agent)) {
        return;
    }
    mf_shover *shover = &jostle->shover;
    mapf_edge wanted = {.from = jostle->board->at[agent]};
    mf_shove_outcome outcome = shover->intents[agent].edge == MF_NO_EDGE
                                   ? mf_shove(shover, agent, &wanted.to)
                                   : MF_SHOVE_GOES_ON;
    uint32_t stall = now(jostle) - jostle->records[agent].since;
    bool backs_off = outcome == MF_SHOVE_BACKS_OFF;
    if (outcome == MF_SHOVE_WALLED_OFF || (backs_off && stall >= STALL)) {
        uint32_t heir = find_heir(jostle, outcome, wanted);
        if (heir != MF_NO_AGENT) {
            rerank(jostle, heir);
        } else if (backs_off && mf_random_below(shover->random, DEMOTION_ODDS) == 0) {
            return;
        }
    }
    rerank(jostle, agent);
}

static bool is_ready(const mf_jostle *jostle, uint32_t agent)
{
    uint32_t edge = jostle->shover.intents[agent].edge;
    return edge < MF_STAYS &&
           mf_board_is_empty_at(jostle->board, jostle->board->aisles.edges.vertices[edge]) &&
           mf_shover_turning(&jostle->shover, agent, edge) == 0;
}

static void move(mf_jostle *jostle, uint32_t agent)
{
    mf_board *board = jostle->board;
    mf_intent *intent = &jostle->shover.intents[agent];
    mapf_vertex to = board->aisles.edges.vertices[intent->edge];
    if (board->problem->motion) {
        const mf_kinematics *kind = board->problem->journeys[agent].kind;
        mf_angle direction = kind->drives[board->aisles.original[intent->edge]].direction;
        intent->facing = mf_facing_after(intent->facing, direction);
    }
    mf_shover_release(&jostle->shover, agent);
    mf_slopes_move(&jostle->slopes, agent, to);
    uint32_t height = jostle->slopes.heights[agent];
    mf_record *record = &jostle->records[agent];
    if (height < record->least_height || record->least_height == 0) {
        record->least_height = height;
        record->since = now(jostle);
    }
}

static void move_all(mf_jostle *jostle)
{
    mf_board *board = jostle->board;
    const mf_numbers *decided = &jostle->shover.decided;
    jostle->movers.count = 0;
    for (size_t i = 0; i < decided->count; i++) {
        if (is_ready(jostle, decided->items[i])) {
            MF_PUSH(board->scope, jostle->movers, decided->items[i]);
        }
    }
    for (size_t i = 0; i < jostle->movers.count; i++) {
        uint32_t agent = jostle->movers.items[i];
        uint32_t follower = jostle->shover.claimant[board->at[agent]];
        move(jostle, agent);
        if (board->problem->margin == 0 && follower != MF_NO_AGENT && is_ready(jostle, follower)) {
            MF_PUSH(board->scope, jostle->movers, follower);
        }
    }
}

/* To hold a chain to its moves would keep gaps from higher ranks, so all choose afresh. */
static void drop_intents(mf_jostle *jostle)
{
    mf_shover *shover = &jostle->shover;
    size_t kept = 0;
    for (size_t i = 0; i < shover->decided.count; i++) {
        uint32_t agent = shover->decided.items[i];
        mf_intent intent = shover->intents[agent];
        if (intent.is_drawn &&
            mf_board_is_empty_at(jostle->board,
                                 jostle->board->aisles.edges.vertices[intent.edge])) {
            shover->decided.items[kept++] = agent;
        } else {
            mf_shover_release(shover, agent);
        }
    }
    shover->decided.count = kept;
}

/* Those who were demoted, or pushed off their goals, come last. Returns the sum of all heights. */
static uint64_t settle_ranks(mf_jostle *jostle)
{
    for (size_t i = 0; i < jostle->ranks.count; i++) {
        rerank(jostle, jostle->ranks.items[i]);
    }
    for (size_t i = 0; i < jostle->movers.count; i++) {
        rerank(jostle, jostle->movers.items[i]);
    }
    uint64_t total = 0;
    jostle->ranks.count = 0;
    for (size_t i = 0; i < jostle->reranked.count; i++) {
        uint32_t agent = jostle->reranked.items[i];
        total += jostle->slopes.heights[agent];
        if (!mf_board_is_home(jostle->board, agent)) {
            MF_PUSH(jostle->board->scope, jostle->ranks, agent);
        }
    }
    mf_spend(jostle->board->scope, 1 + jostle->reranked.count / AGENTS_PER_WORK);
    jostle->reranked.count = 0;
    return total;
}

/* It takes a step of its own. All intents are void then, and whoever it moves needs a rank. */
static void call_courier(mf_jostle *jostle)
{
    mf_numbers *decided = &jostle->shover.decided;
    while (decided->count > 0) {
        mf_shover_release(&jostle->shover, decided->items[--decided->count]);
    }
    mf_courier_untie(&jostle->slopes, jostle->ranks.items[0]);
    jostle->movers.count = 0;
    for (uint32_t agent = 0; agent < jostle->board->problem->agent_count; agent++) {
        MF_PUSH(jostle->board->scope, jostle->movers, agent);
    }
    settle_ranks(jostle);
    jostle->slopes.traffic.time++;
}

/* False if it is hopeless. */
static bool meet_knot(mf_jostle *jostle)
{
    const mf_problem *problem = jostle->board->problem;
    if (!problem->vanish) {
        call_courier(jostle);
    }
    jostle->least_total = UINT64_MAX;
    return ++jostle->knots <=
           MF_MIN(LEAST_KNOTS + problem->agent_count / AGENTS_PER_KNOT, MOST_KNOTS);
}

static mf_board_state advance(mf_jostle *jostle)
{
    if (jostle->stalled < FLOWING) {
        mf_slopes_refresh(&jostle->slopes, jostle->ranks.count);
    }
    jostle->shover.noise = 1 + jostle->stalled;
    for (size_t i = 0; i < jostle->ranks.count; i++) {
        take_turn(jostle, jostle->ranks.items[i]);
    }
    move_all(jostle);
    drop_intents(jostle);
    uint64_t total = settle_ranks(jostle);
    jostle->slopes.traffic.time++;
    jostle->stalled = total < jostle->least_total ? 0 : jostle->stalled + 1;
    jostle->least_total = MF_MIN(jostle->least_total, total);
    bool is_knotted = jostle->ranks.count > 0 && jostle->stalled > PATIENCE;
    if ((is_knotted && !meet_knot(jostle)) || now(jostle) > MAPF_MAX_TIME) {
        return MF_BOARD_STUCK;
    }
    return jostle->ranks.count == 0 ? MF_BOARD_DONE : MF_BOARD_GOING;
}

mf_board_state mf_jostle_step(mf_jostle *jostle)
{
    if (jostle->is_guided) {
        return advance(jostle);
    }
    mf_board_state state = mf_slopes_step(&jostle->slopes);
    if (state != MF_BOARD_DONE) {
        return state;
    }
    jostle->is_guided = true;
    give_first_ranks(jostle);
    return MF_BOARD_GOING;
}
