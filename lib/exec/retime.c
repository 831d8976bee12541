/* Each robot goes on until it needs a move that has no time yet, and sleeps until that has one. */
#include "exec/retime.h"

#include <string.h>

#define UNTIMED UINT32_MAX

enum { MOVES_PER_WORK = 4 };

typedef struct runner {
    uint32_t next;     /* its first move that has no time */
    uint32_t in_queue; /* the robot after it, among those awake or those asleep on one move */
} runner;

typedef struct timer {
    mf_scope *scope;
    const mf_dependency_graph *order;
    uint32_t *arrivals; /* by move: 0 if it is released */
    uint32_t *sleepers; /* by move: the first robot that waits for it, or MF_NO_AGENT */
    runner *runners;    /* by robot */
    uint32_t awake;     /* the first robot that may get further */
} timer;

static void enqueue(const timer *t, uint32_t *queue, uint32_t robot)
{
    t->runners[robot].in_queue = *queue;
    *queue = robot;
}

static uint32_t dequeue(const timer *t, uint32_t *queue)
{
    uint32_t robot = *queue;
    *queue = t->runners[robot].in_queue;
    return robot;
}

/* Gives a move its time, or else puts its robot to sleep and returns false. */
static bool time_move(timer *t, uint32_t number)
{
    const mf_planned_move *move = &t->order->moves.items[number];
    uint32_t margin = t->order->rules & MAPF_RULE_NO_FOLLOWING ? 1 : 0;
    int64_t departure = (int64_t)t->arrivals[number - 1] + move[-1].busy;
    for (uint32_t i = 0; i < move->dependency_count; i++) {
        mf_dependency on = t->order->dependencies.items[move->first_dependency + i];
        uint32_t done = t->arrivals[on.move];
        if (done == UNTIMED) {
            enqueue(t, &t->sleepers[on.move], move->robot);
            return false;
        }
        departure = MF_MAX(departure, done ? (int64_t)done + margin - on.slack : 0);
    }
    t->arrivals[number] = (uint32_t)MF_MIN(departure + move->steps, MAPF_MAX_TIME + 1);
    while (t->sleepers[number] != MF_NO_AGENT) {
        enqueue(t, &t->awake, dequeue(t, &t->sleepers[number]));
    }
    return true;
}

static void run(timer *t, uint32_t robot)
{
    bool exits = (t->order->rules & MAPF_RULE_VANISH_AT_GOAL) != 0;
    uint32_t end = t->order->robots.items[robot].last + (exits ? 2 : 1);
    uint32_t *next = &t->runners[robot].next;
    while (*next < end && time_move(t, *next)) {
        mf_spend(t->scope, ++*next % MOVES_PER_WORK == 0);
    }
}

static void line_up(timer *t)
{
    const mf_dependency_graph *order = t->order;
    memset(t->arrivals, 0xFF, order->moves.count * sizeof *t->arrivals);
    memset(t->sleepers, 0xFF, order->moves.count * sizeof *t->sleepers);
    for (uint32_t i = 0; i < order->robots.count; i++) {
        mf_robot robot = order->robots.items[i];
        t->runners[i].next = robot.committed + (robot.vanished ? 2 : 1);
        /* A move that is long done may still be depended on. */
        uint32_t first = i == 0 ? 0 : order->robots.items[i - 1].last + 2;
        memset(t->arrivals + first, 0, (t->runners[i].next - first) * sizeof *t->arrivals);
        enqueue(t, &t->awake, i);
        mf_spend(t->scope, 1);
    }
}

static mf_timing sum_up(const timer *t)
{
    const mf_planned_move *moves = t->order->moves.items;
    mf_timing timing = {t->order, t->arrivals, .stuck = MF_NO_MOVE};
    for (size_t i = 0; i < t->order->robots.count; i++) {
        uint32_t last = t->order->robots.items[i].last;
        uint32_t next = t->runners[i].next;
        if (next > last) {
            uint32_t cost = t->arrivals[last] + moves[last].busy;
            timing.makespan = MF_MAX(timing.makespan, cost);
            timing.length += MF_MIN((size_t)cost + 1, SIZE_MAX - timing.length);
        } else if (timing.stuck == MF_NO_MOVE || moves[next].rank < moves[timing.stuck].rank) {
            timing.stuck = next;
        }
    }
    return timing;
}

mf_timing mf_retime(mf_scope *scope, const mf_dependency_graph *order)
{
    timer t = {scope, order, .awake = MF_NO_AGENT};
    t.arrivals = MF_NEW_UNSET(scope, uint32_t, order->moves.count);
    t.sleepers = MF_NEW_UNSET(scope, uint32_t, order->moves.count);
    t.runners = MF_NEW_UNSET(scope, runner, order->robots.count);
    line_up(&t);
    while (t.awake != MF_NO_AGENT) {
        run(&t, dequeue(&t, &t.awake));
    }
    mf_timing timing = sum_up(&t);
    mf_scope_free(scope, t.sleepers);
    mf_scope_free(scope, t.runners);
    return timing;
}

size_t mf_timing_write_path(const mf_timing *timing, size_t robot, mapf_vertex *path)
{
    const mf_planned_move *moves = timing->order->moves.items;
    mf_robot it = timing->order->robots.items[robot];
    size_t length = 0;
    for (uint32_t move = it.committed; move <= it.last; move++) {
        uint32_t end = move < it.last ? timing->arrivals[move + 1]
                                      : timing->arrivals[move] + moves[move].busy + 1;
        while (length < end) {
            path[length++] = moves[move].to;
        }
    }
    return length;
}
