/*
 * A warehouse controller. Robots fetch from shelves and deliver to stations, some run late, and an
 * aisle closes halfway through. Whenever a goal changes, it replans under a deadline.
 *
 * Usage: warehouse_controller [TICKS [DEADLINE_MS]]
 */
#include <mapf/mapf.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    /* Racks of 10 by 2 cells, with aisles 2 wide between them and an open hall to each side. */
    HALL = 10,
    WIDTH = 2 * HALL + 8 * 12 - 2,
    HEIGHT = 16 * 4 + 2,
    CLOSING_ROW = 8 * 4, /* the first row of the aisle that closes */
    ROBOTS = 200,
    MOST_TICKS = 100000,
    NOBODY = -1
};

typedef struct robot {
    mapf_vertex at;
    mapf_vertex heading_to; /* MAPF_NO_VERTEX unless a move is under way */
    mapf_vertex goal;       /* always claimed by this robot */
    mapf_vertex wanted;     /* a station that it is queuing for, or MAPF_NO_VERTEX */
    long queued_at;
    bool loaded;
} robot;

typedef struct warehouse {
    mapf_graph *floor;
    mapf_instance *instance;
    mapf_config *config;
    mapf_executor *executor;
    robot robots[ROBOTS];
    int claimed_by[WIDTH * HEIGHT]; /* by vertex: the robot whose goal it is, or NOBODY */
    bool aisle_closed;
    bool plan_is_stale;
    uint64_t random_state;
    long tick;
    long deliveries;
    long queued_tasks;
    long missed_deadlines;
    size_t replans;
    double latency_ms[MOST_TICKS + 1];
} warehouse;

static mapf_error error;

static void fail_if(bool failed, const char *message)
{
    if (failed) {
        (void)fprintf(stderr, "warehouse_controller: %s\n", message);
        exit(EXIT_FAILURE);
    }
}

static void check(mapf_status status)
{
    fail_if(status != MAPF_OK, error.message);
}

static uint32_t random_below(warehouse *w, uint32_t bound)
{
    w->random_state = w->random_state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(w->random_state >> 33) % bound;
}

/* The floor */

static bool is_rack(uint32_t x, uint32_t y)
{
    return x >= HALL && x < WIDTH - HALL && (x - HALL) % 12 < 10 && y % 4 >= 2;
}

static bool is_closed(const warehouse *w, mapf_vertex vertex)
{
    mapf_point at = mapf_graph_position(w->floor, vertex);
    return w->aisle_closed && at.x >= HALL && at.x < WIDTH - HALL && at.y >= CLOSING_ROW &&
           at.y < CLOSING_ROW + 2;
}

/* Robots that are in the aisle may still drive out of it. */
static bool is_barred(const warehouse *w, mapf_vertex from, mapf_vertex to)
{
    return is_closed(w, to) && !is_closed(w, from);
}

/* An open cell beside a rack, which is no robot's goal. */
static mapf_vertex random_shelf(warehouse *w)
{
    for (;;) {
        uint32_t x = random_below(w, WIDTH);
        uint32_t y = random_below(w, HEIGHT);
        mapf_vertex vertex = mapf_graph_vertex_at(w->floor, x, y);
        if (vertex != MAPF_NO_VERTEX && is_rack(x, 2) && w->claimed_by[vertex] == NOBODY &&
            !is_closed(w, vertex)) {
            return vertex;
        }
    }
}

/* Stations line the two side walls. This is one on the wall nearer to `from`. */
static mapf_vertex random_station(warehouse *w, mapf_vertex from)
{
    bool west = mapf_graph_position(w->floor, from).x < WIDTH / 2.0;
    return mapf_graph_vertex_at(w->floor, west ? 0 : WIDTH - 1, random_below(w, HEIGHT));
}

/* Tasks */

static void set_goal(warehouse *w, int id, mapf_vertex goal)
{
    w->claimed_by[w->robots[id].goal] = NOBODY;
    w->claimed_by[goal] = id;
    w->robots[id].goal = goal;
    w->plan_is_stale = true;
}

/* A robot on its goal drops its load and is sent to a shelf, or picks one up and queues. */
static void finish_task(warehouse *w, int id)
{
    robot *r = &w->robots[id];
    r->loaded = !r->loaded;
    if (r->loaded) {
        r->wanted = random_station(w, r->at);
        r->queued_at = w->tick;
        w->queued_tasks += w->claimed_by[r->wanted] != NOBODY;
    } else {
        w->deliveries++;
        set_goal(w, id, random_shelf(w));
    }
}

static bool is_first_in_queue(const warehouse *w, const robot *r)
{
    for (const robot *other = w->robots; other < w->robots + ROBOTS; other++) {
        if (other->wanted == r->wanted && other->queued_at < r->queued_at) {
            return false;
        }
    }
    return true;
}

/*
 * Two robots may not have the same goal, so a station goes to one task at a time, oldest first. The
 * others keep their shelves as goals, and the planner moves them aside if they are in the way.
 */
static void dispatch(warehouse *w)
{
    for (int id = 0; id < ROBOTS; id++) {
        robot *r = &w->robots[id];
        if (r->wanted == MAPF_NO_VERTEX && r->at == r->goal && r->heading_to == MAPF_NO_VERTEX) {
            finish_task(w, id);
        }
        if (r->wanted != MAPF_NO_VERTEX && w->claimed_by[r->wanted] == NOBODY &&
            is_first_in_queue(w, r)) {
            set_goal(w, id, r->wanted);
            r->wanted = MAPF_NO_VERTEX;
        }
    }
}

/* Closes the ways in, not the cells: a robot that starts on a closed cell would have no plan. */
static void close_aisle(warehouse *w)
{
    w->aisle_closed = true;
    w->plan_is_stale = true;
    for (mapf_vertex from = 0; from < mapf_graph_vertex_count(w->floor); from++) {
        size_t count;
        const mapf_vertex *next = mapf_graph_successors(w->floor, from, &count);
        for (size_t i = 0; i < count; i++) {
            if (is_barred(w, from, next[i])) {
                check(
                    mapf_instance_close_edge(w->instance, from, next[i], 0, MAPF_FOREVER, &error));
            }
        }
    }
    for (int id = 0; id < ROBOTS; id++) {
        if (is_closed(w, w->robots[id].goal)) {
            set_goal(w, id, random_shelf(w));
        }
    }
}

/* Planning */

static double now_ms(void)
{
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* Plans from where the released moves end, with the rest of the old plan as a warm start. */
static void replan(warehouse *w)
{
    double began = now_ms();
    for (size_t id = 0; id < ROBOTS; id++) {
        mapf_vertex start = mapf_executor_committed_vertex(w->executor, id);
        check(mapf_instance_set_agent(w->instance, id, start, w->robots[id].goal, &error));
    }
    mapf_plan *rest;
    check(mapf_executor_remaining_plan(w->executor, &rest, &error));
    check(mapf_instance_set_warm_start(w->instance, rest, 0, &error));
    mapf_plan_free(rest);

    mapf_result *result;
    check(mapf_solve(w->instance, w->config, &result, &error));
    fail_if(mapf_result_outcome(result) == MAPF_OUTCOME_UNSOLVABLE, mapf_result_reason(result));
    if (mapf_result_plan(result)) {
        check(
            mapf_executor_switch_plan(w->executor, w->instance, mapf_result_plan(result), &error));
        w->plan_is_stale = false;
    } else {
        w->missed_deadlines++; /* The old plan is still safe. Try again at the next tick. */
    }
    mapf_result_free(result);
    w->latency_ms[w->replans++] = now_ms() - began;
}

/* Driving */

static void release_moves(warehouse *w)
{
    for (size_t id = 0; id < ROBOTS; id++) {
        robot *r = &w->robots[id];
        mapf_vertex next = mapf_executor_next_vertex(w->executor, id);
        /* A plan from before the closure may still lead into the aisle. */
        if (r->heading_to == MAPF_NO_VERTEX && next != MAPF_NO_VERTEX &&
            !is_barred(w, r->at, next)) {
            check(mapf_executor_release(w->executor, id, &error));
            r->heading_to = next;
        }
    }
}

/* A robot on the move counts as being on both cells, which rules out swaps too. */
static void check_for_collisions(const warehouse *w)
{
    bool taken[WIDTH * HEIGHT] = {false};
    for (const robot *r = w->robots; r < w->robots + ROBOTS; r++) {
        mapf_vertex ahead = r->heading_to == MAPF_NO_VERTEX ? r->at : r->heading_to;
        fail_if(taken[r->at] || taken[ahead], "two robots collide");
        taken[r->at] = taken[ahead] = true;
    }
}

/* In each tick, one move in ten is held up. */
static void finish_moves(warehouse *w)
{
    for (size_t id = 0; id < ROBOTS; id++) {
        robot *r = &w->robots[id];
        if (r->heading_to != MAPF_NO_VERTEX && random_below(w, 10) != 0) {
            r->at = r->heading_to;
            r->heading_to = MAPF_NO_VERTEX;
            check(mapf_executor_report_done(w->executor, id, &error));
        }
    }
}

/* Setting up and summing up */

static void build_floor(warehouse *w)
{
    uint8_t blocked[WIDTH * HEIGHT];
    for (uint32_t cell = 0; cell < WIDTH * HEIGHT; cell++) {
        blocked[cell] = is_rack(cell % WIDTH, cell / WIDTH);
        w->claimed_by[cell] = NOBODY;
    }
    check(mapf_graph_create_grid(WIDTH, HEIGHT, blocked, NULL, &w->floor, &error));
}

static void configure(warehouse *w, double deadline_ms)
{
    mapf_cache *cache;
    check(mapf_cache_create(w->floor, (size_t)16 << 20, &cache, &error));
    check(mapf_config_create(NULL, &w->config, &error));
    check(mapf_config_set_cache(w->config, cache, &error));
    check(mapf_config_set(w->config, MAPF_OPTION_W, 1.2, &error));
    check(mapf_config_set(w->config, MAPF_OPTION_TIME_LIMIT, deadline_ms / 1e3, &error));
    mapf_cache_free(cache);
}

/* The robots begin at shelves, with a plan to stay there. No-following keeps out rotations. */
static void place_robots(warehouse *w)
{
    mapf_plan *standstill;
    check(mapf_plan_create(w->floor, &standstill, &error));
    check(mapf_instance_create(w->floor, &w->instance, &error));
    check(mapf_instance_set_rules(w->instance, MAPF_RULE_NO_FOLLOWING, &error));
    for (int id = 0; id < ROBOTS; id++) {
        mapf_vertex shelf = random_shelf(w);
        w->claimed_by[shelf] = id;
        w->robots[id] = (robot){
            .at = shelf, .heading_to = MAPF_NO_VERTEX, .goal = shelf, .wanted = MAPF_NO_VERTEX};
        check(mapf_instance_add_agent(w->instance, shelf, shelf, &error));
        check(mapf_plan_add_path(standstill, &shelf, 1, &error));
    }
    check(mapf_executor_create(w->instance, standstill, &w->executor, &error));
    mapf_plan_free(standstill);
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_summary(warehouse *w)
{
    qsort(w->latency_ms, w->replans, sizeof *w->latency_ms, compare_doubles);
    printf("%d robots, %ld ticks, no collision\n", ROBOTS, w->tick);
    printf("%ld deliveries (%.2f a tick); %ld tasks queued for a busy station\n", w->deliveries,
           (double)w->deliveries / (double)w->tick, w->queued_tasks);
    printf("%zu replans: median %.2f ms, worst %.2f ms; %ld had no plan by the deadline\n",
           w->replans, w->latency_ms[w->replans / 2], w->latency_ms[w->replans - 1],
           w->missed_deadlines);
}

static long argument(int argc, char **argv, int index, long fallback)
{
    if (index >= argc) {
        return fallback;
    }
    char *end;
    long value = strtol(argv[index], &end, 10);
    fail_if(*end || value < 1 || value > MOST_TICKS,
            "the arguments are [TICKS [DEADLINE_MS]], each from 1 to 100000");
    return value;
}

int main(int argc, char **argv)
{
    static warehouse w;
    long ticks = argument(argc, argv, 1, 2000);
    build_floor(&w);
    configure(&w, (double)argument(argc, argv, 2, 50));
    place_robots(&w);
    for (; w.tick < ticks; w.tick++) {
        if (w.tick == ticks / 2) {
            close_aisle(&w);
        }
        dispatch(&w);
        if (w.plan_is_stale) {
            replan(&w);
        }
        release_moves(&w);
        check_for_collisions(&w);
        finish_moves(&w);
    }
    print_summary(&w);
    mapf_executor_free(w.executor);
    mapf_instance_free(w.instance);
    mapf_config_free(w.config);
    mapf_graph_free(w.floor);
    fail_if(w.deliveries == 0, "nothing was delivered");
    return EXIT_SUCCESS;
}
