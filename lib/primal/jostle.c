#include "primal/jostle.h"

#include "base/sort.h"

/*
 * What the first ranks go by, against the trip's own height. Those bound for the edge of the floor
 * go first, so that the middle empties, and nobody parks there while others have yet to cross.
 */
static const double remote_goal_weight = 5;
static const double remote_start_weight = -1;

enum {
    /* In a link's cost. It grows while the crowd gets no nearer, and faster after every few stirs.
     */
    LEAST_NOISE = 2,
    STIRS_PER_UNREST = 4,
    /* Steps without headway. After the first, an agent that backs off lets another out first. */
    BRIEF_STALL = 8,
    /* After the second it may go to the last rank, one time in so many. */
    LONG_STALL = 16,
    DEMOTION_ODDS = 4,
    /* Steps in which the whole crowd gets no nearer, after which the first few ranks are stirred.
     */
    PATIENCE = 16,
    STIRRED = 16,
    /* It gives up after so many stirs, and one more for every few agents. */
    LEAST_STIRS = 4,
    AGENTS_PER_STIR = 2,
    MOST_STIRS = 256,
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

static void give_first_ranks(mf_jostle *jostle)
{
    mf_scope *scope = jostle->board->scope;
    const mf_problem *problem = jostle->board->problem;
    const mf_slopes *slopes = &jostle->slopes;
    uint32_t *keys = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_agent trip = problem->agents[agent];
        double claim = slopes->heights[agent] + remote_goal_weight * slopes->remoteness[trip.goal] +
                       remote_start_weight * slopes->remoteness[trip.start];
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
    if (jostle->records[agent].ranked_for != jostle->shover.time + 1) {
        jostle->records[agent].ranked_for = jostle->shover.time + 1;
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

static void take_turn(mf_jostle *jostle, uint32_t agent)
{
    mf_shover *shover = &jostle->shover;
    mapf_edge wanted = {.from = jostle->board->at[agent]};
    mf_shove_outcome outcome = shover->intents[agent].edge == MF_NO_EDGE
                                   ? mf_shove(shover, agent, &wanted.to)
                                   : MF_SHOVE_GOES_ON;
    uint32_t stall = shover->time - jostle->records[agent].since;
    bool backs_off = outcome == MF_SHOVE_BACKS_OFF;
    if (outcome == MF_SHOVE_WALLED_OFF || (backs_off && stall >= BRIEF_STALL)) {
        uint32_t heir = find_heir(jostle, outcome, wanted);
        if (heir != MF_NO_AGENT) {
            rerank(jostle, heir);
        } else if (backs_off && stall > LONG_STALL &&
                   mf_random_below(shover->random, DEMOTION_ODDS) == 0) {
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
        intent->since = jostle->shover.time + 1;
    }
    mf_shover_release(&jostle->shover, agent);
    uint32_t *height = &jostle->slopes.heights[agent];
    mf_record *record = &jostle->records[agent];
    *height = mf_height_after(&jostle->slopes, agent, *height, to);
    if (*height < record->least_height || record->least_height == 0) {
        record->least_height = *height;
        record->since = jostle->shover.time;
    }
    mf_board_move(board, agent, to);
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

/* A few agents may take turns at pushing each other off their goals. False if it is hopeless. */
static bool stir(mf_jostle *jostle)
{
    uint32_t *first = jostle->ranks.items;
    size_t count = MF_MIN(jostle->ranks.count, STIRRED);
    mf_slopes_reroute(&jostle->slopes, jostle->shover.random, first, count);
    mf_random_shuffle(jostle->shover.random, first, count);
    for (size_t i = 0; i < count; i++) {
        jostle->records[first[i]].least_height = jostle->slopes.heights[first[i]];
    }
    jostle->least_total = UINT64_MAX;
    uint32_t most = LEAST_STIRS + jostle->board->problem->agent_count / AGENTS_PER_STIR;
    return ++jostle->stirs <= MF_MIN(most, MOST_STIRS);
}

static mf_board_state advance(mf_jostle *jostle)
{
    uint32_t unrest = 1 + jostle->stirs / STIRS_PER_UNREST;
    jostle->shover.noise = LEAST_NOISE + jostle->stalled * unrest;
    for (size_t i = 0; i < jostle->ranks.count; i++) {
        take_turn(jostle, jostle->ranks.items[i]);
    }
    move_all(jostle);
    drop_intents(jostle);
    uint64_t total = settle_ranks(jostle);
    jostle->shover.time++;
    jostle->stalled = total < jostle->least_total ? 0 : jostle->stalled + 1;
    jostle->least_total = MF_MIN(jostle->least_total, total);
    if ((jostle->stalled > PATIENCE && !stir(jostle)) || jostle->shover.time > MAPF_MAX_TIME) {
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
