#include "exec/dependency_graph.h"

#define NO_RANK UINT32_MAX

enum { MOVES_PER_WORK = 4, STEPS_PER_WORK = 32 };

bool mf_move_may_start(const mf_dependency_graph *order, uint32_t move)
{
    const mf_planned_move *next = &order->moves.items[move];
    for (uint32_t i = 0; i < next->dependency_count; i++) {
        uint32_t awaited = order->dependencies.items[next->first_dependency + i].move;
        const mf_robot *other = &order->robots.items[order->moves.items[awaited].robot];
        if (other->standing < awaited && !other->vanished) {
            return false;
        }
    }
    return true;
}

void mf_dependency_graph_free(mf_dependency_graph *order, mf_scope *scope)
{
    mf_scope_free(scope, order->robots.items);
    mf_scope_free(scope, order->moves.items);
    mf_scope_free(scope, order->dependencies.items);
}

size_t mf_count_moves(const mapf_vertex *path, size_t length)
{
    size_t count = 3; /* the start, a move on the spot, and the exit */
    for (size_t step = 1; step < length; step++) {
        count += path[step] != path[step - 1];
    }
    return count;
}

void mf_dependency_builder_init(mf_dependency_builder *builder, mf_scope *scope,
                                const mapf_instance *instance, uint32_t place_count,
                                uint64_t move_count)
{
    if (move_count >= UINT32_MAX) {
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
    *builder = (mf_dependency_builder){scope, instance->graph, .order.rules = instance->rules};
    builder->latest = MF_NEW(scope, mf_dependency, place_count);
    MF_RESERVE(scope, builder->bodies, instance->agent_count);
    MF_RESERVE(scope, builder->order.robots, instance->agent_count);
    MF_RESERVE(scope, builder->order.moves, (size_t)move_count);
    MF_RESERVE(scope, builder->order.dependencies, (size_t)move_count);
}

/* Makes `move`, whose dependencies are the last in the list, wait for one more. */
static void depend(mf_dependency_builder *builder, mf_planned_move *move, mf_dependency on)
{
    mf_dependency_graph *order = &builder->order;
    mf_dependency *known = order->dependencies.items + move->first_dependency;
    for (uint32_t i = 0; i < move->dependency_count; i++) {
        if (known[i].move == on.move) {
            known[i].slack = MF_MIN(known[i].slack, on.slack);
            return;
        }
    }
    if (order->dependencies.count == UINT32_MAX) {
        mf_scope_stop(builder->scope, MAPF_LIMIT_MEMORY);
    }
    MF_PUSH(builder->scope, order->dependencies, on);
    move->dependency_count++;
}

/* The move holds `place` from `first` steps after its departure, until `freed` says. */
static inline void take(mf_dependency_builder *builder, mf_planned_move *move, mf_place place,
                        uint32_t first, mf_dependency freed)
{
    mf_dependency before = builder->latest[place];
    const mf_robot *robot = &builder->order.robots.items[move->robot];
    bool is_own = before.move > robot->standing && before.move <= robot->last + 1;
    if (before.move != 0 && !is_own) {
        depend(builder, move, (mf_dependency){before.move, before.slack + first - 1});
    }
    builder->latest[place] = freed;
}

static void take_edge(mf_dependency_builder *builder, const mf_body *body, uint32_t number)
{
    mf_planned_move *move = &builder->order.moves.items[number];
    uint32_t edge = mf_graph_find_edge(builder->graph, move[-1].to, move->to);
    if (edge != MF_NO_EDGE) {
        mf_hold_span holds = mf_holds_along(body, edge);
        for (const mf_hold *on = holds.begin; on != holds.end; on++) {
            uint32_t slack = move->steps - MF_MIN(on->last, move->steps);
            take(builder, move, on->place, on->first, (mf_dependency){number, slack});
            mf_spend(builder->scope, 1);
        }
    }
}

/* Puts a move next in the order at each of its places. */
static void take_places(mf_dependency_builder *builder, uint32_t number)
{
    mf_planned_move *move = &builder->order.moves.items[number];
    const mf_body *body = builder->bodies.items[move->robot];
    mf_dependency on_leaving = {number + 1, 1};
    move->first_dependency = (uint32_t)builder->order.dependencies.count;
    if (!body) {
        take(builder, move, move->to, 1, on_leaving);
        return;
    }
    if (body->first_hold && number > builder->order.robots.items[move->robot].standing) {
        take_edge(builder, body, number);
    }
    for (mf_place_span at = mf_places_at(body, move->to); at.begin != at.end; at.begin++) {
        take(builder, move, *at.begin, 1, on_leaving);
        mf_spend(builder->scope, 1);
    }
}

/* There is room for it. */
static void add_move(mf_dependency_graph *order, mf_planned_move move)
{
    move.robot = (uint32_t)order->robots.count;
    order->moves.items[order->moves.count++] = move;
}

/*
 * Moves are ranked by their middles, in half steps. Of two that take one place, the later one may
 * set off with the other, or arrive with it, but not both.
 */
static mf_planned_move drive(mapf_vertex to, uint32_t departure, uint32_t arrival, uint32_t steps)
{
    return (mf_planned_move){
        .to = to, .arrival = arrival, .rank = departure + arrival, .steps = steps};
}

static void add_path(mf_dependency_graph *order, const mapf_vertex *path, size_t length)
{
    for (uint32_t step = 1; step < length; step++) {
        if (path[step] != path[step - 1]) {
            add_move(order, drive(path[step], step - 1, step, 1));
        }
    }
}

/* A robot that is to vanish without a drive gets a move on the spot, to report when it has. */
static void add_itinerary(mf_dependency_builder *builder, const mf_itinerary *itinerary)
{
    mf_dependency_graph *order = &builder->order;
    const mapf_robot_type *type = mapf_instance_type(itinerary->instance, order->robots.count);
    const mf_visit *visit = itinerary->visits.items;
    order->moves.items[order->moves.count - 1].busy = visit->busy;
    if (itinerary->visits.count == 1 && visit->busy > 0 &&
        (order->rules & MAPF_RULE_VANISH_AT_GOAL)) {
        add_move(order, (mf_planned_move){.to = visit->vertex, .arrival = visit->busy});
    }
    for (; visit != mf_itinerary_last(itinerary); visit++) {
        mf_planned_move move = drive(visit[1].vertex, visit->departure, visit[1].arrival,
                                     mf_robot_type_steps(type, builder->graph, visit->edge));
        move.busy = visit[1].busy;
        add_move(order, move);
    }
}

/* Lets a robot take what it holds from the outset. Returns who had any of that, or MF_NO_AGENT. */
static uint32_t take_held_places(mf_dependency_builder *builder, mf_robot robot)
{
    const mf_dependency_graph *order = &builder->order;
    for (uint32_t move = robot.standing; move <= robot.committed; move++) {
        take_places(builder, move);
        if (order->moves.items[move].dependency_count > 0) {
            uint32_t awaited = order->dependencies.items[order->dependencies.count - 1].move;
            return order->moves.items[awaited].robot;
        }
    }
    return MF_NO_AGENT;
}

uint32_t mf_dependency_builder_add(mf_dependency_builder *builder, const mf_route *route)
{
    mf_dependency_graph *order = &builder->order;
    mf_robot robot = {.standing = (uint32_t)order->moves.count};
    for (uint32_t i = 0; i < route->under_way_count; i++) {
        add_move(order, (mf_planned_move){.to = route->under_way[i].to});
    }
    robot.committed = (uint32_t)order->moves.count;
    add_move(order, (mf_planned_move){.to = route->path[0]});
    if (route->itinerary) {
        add_itinerary(builder, route->itinerary);
    } else {
        add_path(order, route->path, route->length);
    }
    robot.last = (uint32_t)order->moves.count - 1;
    add_move(order, (mf_planned_move){.to = MAPF_NO_VERTEX, .rank = NO_RANK, .steps = 1});
    MF_PUSH(builder->scope, order->robots, robot);
    MF_PUSH(builder->scope, builder->bodies, route->body);
    mf_spend(builder->scope, 1 + route->length / STEPS_PER_WORK);
    return take_held_places(builder, robot);
}

/* A robot's next move in a sweep over the plan. */
typedef struct cursor {
    uint32_t move;
    uint32_t rank;
} cursor;

typedef struct sweep {
    cursor *moving;
    size_t count;
    uint32_t rank;
} sweep;

/* Orders the moves of the rank at hand, and goes on to the next. */
static void advance(mf_dependency_builder *builder, sweep *s)
{
    size_t kept = 0;
    uint32_t next = NO_RANK;
    for (size_t i = 0; i < s->count; i++) {
        cursor at = s->moving[i];
        if (at.rank == s->rank) {
            take_places(builder, at.move++);
            at.rank = builder->order.moves.items[at.move].rank;
        }
        s->moving[kept] = at;
        kept += at.rank != NO_RANK;
        next = MF_MIN(next, at.rank);
        mf_spend(builder->scope, i % MOVES_PER_WORK == 0);
    }
    s->count = kept;
    s->rank = next;
}

mf_dependency_graph mf_dependency_builder_finish(mf_dependency_builder *builder)
{
    const mf_dependency_graph *order = &builder->order;
    sweep s = {MF_NEW_UNSET(builder->scope, cursor, order->robots.count), order->robots.count, 0};
    for (size_t i = 0; i < s.count; i++) {
        uint32_t first = order->robots.items[i].committed + 1;
        s.moving[i] = (cursor){first, order->moves.items[first].rank};
    }
    while (s.count > 0) {
        advance(builder, &s);
    }
    mf_scope_free(builder->scope, s.moving);
    mf_scope_free(builder->scope, builder->latest);
    mf_scope_free(builder->scope, builder->bodies.items);
    return *order;
}
