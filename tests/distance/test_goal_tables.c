#include "terrain.h"

#include "base/thread.h"
#include "distance/goal_tables.h"
#include "distance/steps.h"

#include <math.h>
#include <stdlib.h>

/* The table-building part of one solve. */
typedef struct build {
    const mapf_instance *instance;
    mapf_cache *cache;
    unsigned threads;
    const mf_kinematics *kind; /* for build_steps() */
    mf_budget budget;
    mf_scope scope;
    mf_goal_tables tables;
} build;

/* Tiles of one bit, the queue, and tiles of several bits. */
enum { TWO_WAY, DEAD_ENDS, ONE_WAY_LOOPS, TERRAINS };

static test_allocator memory;
static dice random_dice;
static mapf_graph *graph;
static mapf_instance *instance;
static mapf_cache *cache;

static void tear_down(void)
{
    mapf_graph_free(graph);
    mapf_instance_free(instance);
    mapf_cache_free(cache);
    graph = NULL;
    instance = NULL;
    cache = NULL;
    ck_assert_uint_eq(memory.bytes, 0);
}

static void set_scene(int side, size_t agents, int terrain, size_t cache_bytes)
{
    test_allocator_init(&memory);
    graph = terrain == ONE_WAY_LOOPS ? random_loops(&random_dice, side, side, 3, &memory.host)
                                     : random_grid(&random_dice, side, side, 25, &memory.host);
    graph = terrain == DEAD_ENDS ? cut_edges(&random_dice, graph, 10, false) : graph;
    instance = random_agents(&random_dice, graph, agents, 0);
    ASSERT_OK(mapf_cache_create(graph, cache_bytes, &cache, NULL));
}

static void prepare(build *b, const mapf_instance *agents, mapf_cache *kept, unsigned threads)
{
    *b = (build){.instance = agents, .cache = kept, .threads = threads};
    b->budget = (mf_budget){.allocator = memory.host,
                            .deadline = INFINITY,
                            .max_work = UINT64_MAX,
                            .max_bytes = SIZE_MAX};
    mf_scope_init(&b->scope, &b->budget);
}

static void build_tables(void *argument)
{
    build *b = argument;
    mf_goal_tables_build(&b->tables, &b->scope, b->instance, b->cache, b->threads);
}

static void check_tables(const build *b)
{
    for (size_t i = 0; i < b->instance->agent_count; i++) {
        mf_agent agent = b->instance->agents[i];
        uint32_t *expected = plain_distances(graph, agent.goal);
        if (b->tables.start_distance[i] != expected[agent.start]) {
            ck_abort_msg("agent %zu has the wrong distance", i);
        }
        assert_every_move(&b->tables.by_agent[i], graph, expected);
        free(expected);
    }
}

static void finish(build *b)
{
    mf_goal_tables_finish(&b->tables);
    mf_scope_close(&b->scope);
    if (b->budget.bytes != 0) {
        ck_abort_msg("memory is still charged");
    }
}

/* Returns whether it ran to its end. */
static bool run(build *b)
{
    bool done = mf_scope_run(&b->scope, build_tables, b);
    if (done) {
        check_tables(b);
    }
    finish(b);
    return done;
}

static size_t count_filled(const mapf_instance *agents)
{
    build b;
    prepare(&b, agents, cache, 1);
    ck_assert(run(&b));
    return b.tables.filled;
}

static size_t filled_for_goal(mapf_vertex goal)
{
    ASSERT_OK(mapf_instance_set_agent(instance, 0, 0, goal, NULL));
    return count_filled(instance);
}

/* Replaces the cache by one with room for this many of its tables. */
static void limit_cache(size_t tables)
{
    size_t filled = count_filled(instance);
    size_t bytes = mapf_cache_bytes(cache) / MF_MAX(filled, 1) * tables;
    mapf_cache_free(cache);
    ASSERT_OK(mapf_cache_create(graph, bytes, &cache, NULL));
}

START_TEST(agents_with_one_goal_share_a_table)
{
    set_scene(20, 30, _i, 0);
    for (uint32_t agent = 0; agent < 30; agent++) {
        ASSERT_OK(mapf_instance_set_agent(instance, agent, 7 * agent, 50 * (agent % 3), NULL));
    }
    ck_assert_uint_eq(count_filled(instance), 3);
    ck_assert_uint_eq(mapf_cache_bytes(cache), 0);
}
END_TEST

START_TEST(cached_tables_serve_new_starts_at_the_same_work)
{
    set_scene(60, 40, _i, SIZE_MAX);
    build cold;
    prepare(&cold, instance, NULL, 1);
    ck_assert(run(&cold));
    ck_assert_uint_eq(count_filled(instance), 40);
    for (uint32_t agent = 0; agent < 40; agent++) {
        mf_agent old = instance->agents[agent];
        mapf_vertex start = (old.start + agent * agent / 8) % graph->vertex_count;
        ASSERT_OK(mapf_instance_set_agent(instance, agent, start, old.goal, NULL));
    }
    build warm;
    prepare(&warm, instance, cache, 1);
    ck_assert(run(&warm));
    ck_assert_uint_eq(warm.tables.filled, 0);
    ck_assert_uint_eq(warm.scope.work, cold.scope.work);
}
END_TEST

START_TEST(the_least_recently_used_table_gives_way)
{
    set_scene(20, 1, TWO_WAY, SIZE_MAX);
    limit_cache(2);
    static const mapf_vertex goals[] = {1, 2, 1, 3, 1, 3, 2, 3, 1};
    static const size_t filled[] = {1, 1, 0, 1, 0, 0, 1, 0, 1};
    for (size_t i = 0; i < COUNT_OF(goals); i++) {
        ck_assert_uint_eq(filled_for_goal(goals[i]), filled[i]);
    }
}
END_TEST

START_TEST(tables_in_use_are_not_evicted)
{
    set_scene(30, 10, TWO_WAY, SIZE_MAX);
    limit_cache(4);
    build holder;
    prepare(&holder, instance, cache, 1);
    ck_assert(mf_scope_run(&holder.scope, build_tables, &holder));
    size_t full = mapf_cache_bytes(cache);
    mapf_instance *others = random_agents(&random_dice, graph, 50, 0);
    count_filled(others);
    mapf_instance_free(others);
    check_tables(&holder);
    finish(&holder);
    ck_assert_uint_eq(mapf_cache_bytes(cache), full);
    ck_assert_uint_eq(count_filled(instance), 6);
}
END_TEST

START_TEST(threads_give_the_same_tables)
{
    set_scene(150, 130, _i, 100000);
    build b;
    prepare(&b, instance, cache, 4);
    ck_assert(run(&b));
    ck_assert_uint_le(mapf_cache_bytes(cache), 100000);
}
END_TEST

/* Enough goals for batches on any processor, on one thread and on two. */
START_TEST(batches_give_the_same_tables_at_the_same_work)
{
    set_scene(55, 600, DEAD_ENDS, SIZE_MAX);
    build batched;
    prepare(&batched, instance, cache, 1 + (unsigned)_i);
    ck_assert(run(&batched));
    build cached;
    prepare(&cached, instance, cache, 1);
    ck_assert(run(&cached));
    ck_assert_uint_eq(cached.tables.filled, 0);
    ck_assert_uint_eq(cached.scope.work, batched.scope.work);
}
END_TEST

START_TEST(batches_give_way_when_memory_is_tight)
{
    set_scene(55, 600, DEAD_ENDS, 0);
    build roomy;
    prepare(&roomy, instance, NULL, 1);
    ck_assert(run(&roomy));
    build tight;
    prepare(&tight, instance, NULL, 1);
    tight.budget.max_bytes = roomy.budget.peak_bytes - 50 * (size_t)graph->vertex_count;
    ck_assert(run(&tight));
}
END_TEST

START_TEST(a_batch_may_be_refused_memory)
{
    set_scene(40, 600, DEAD_ENDS, 0);
    for (size_t call = 1; call < 60; call++) {
        memory.refuse_at = memory.calls + call;
        build b;
        prepare(&b, instance, cache, 1);
        ck_assert(!run(&b));
        ck_assert_int_eq(b.budget.limit, MAPF_LIMIT_MEMORY);
    }
}
END_TEST

static void build_steps(void *argument)
{
    build *b = argument;
    mf_table_order order = {graph, b->kind, instance->agents, instance->agent_count};
    mf_goal_tables_build_for(&b->tables, &b->scope, order, NULL, b->threads);
}

static void assert_same_steps(const build *a, const build *b)
{
    uint32_t count = a->kind->turn_steps > 0 ? graph->edge_count : graph->vertex_count;
    for (size_t i = 0; i < instance->agent_count; i++) {
        bool same = a->tables.start_distance[i] == b->tables.start_distance[i];
        for (uint32_t state = 0; state < count; state++) {
            same &= mf_whole_code(&a->tables.by_agent[i], state) ==
                    mf_whole_code(&b->tables.by_agent[i], state);
        }
        ck_assert_msg(same, "agent %zu has other steps", i);
    }
}

/* Tight memory leaves no room for batches, so those tables are Dijkstra's. */
START_TEST(batches_of_steps_agree_and_may_be_refused_memory)
{
    set_scene(60, 70, DEAD_ENDS, 0);
    mapf_robot_spec spec = {.size = sizeof spec, .pace = 2, .turn_steps = 3 * (uint32_t)_i};
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(graph, &spec, &type, NULL));
    build owner;
    prepare(&owner, instance, NULL, 1);
    mf_motion motion;
    const mapf_robot_type *types[] = {type};
    ASSERT_OK(mf_motion_init(&motion, &owner.scope, graph, types, 1, true, NULL));
    build alone;
    prepare(&alone, instance, NULL, 1);
    alone.kind = motion.kinds;
    alone.budget.max_bytes = 400 * (size_t)(_i ? graph->edge_count : graph->vertex_count);
    ck_assert(mf_scope_run(&alone.scope, build_steps, &alone));
    bool done = false;
    for (size_t call = 1; !done; call += 1 + call / 16) {
        build b;
        prepare(&b, instance, NULL, 1 + call % 2);
        b.kind = motion.kinds;
        memory.refuse_at = memory.calls + call;
        if (mf_scope_run(&b.scope, build_steps, &b)) {
            assert_same_steps(&b, &alone);
            done = memory.calls < memory.refuse_at;
        }
        finish(&b);
    }
    finish(&alone);
    finish(&owner);
    mapf_robot_type_free(type);
}
END_TEST

static void build_many(void *argument)
{
    for (int i = 0; i < 30; i++) {
        build b;
        prepare(&b, argument, cache, 1);
        if (!run(&b) || mapf_cache_bytes(cache) > 4000) {
            ck_abort_msg("a build was stopped, or the cache is over its cap");
        }
    }
}

START_TEST(solves_may_share_a_cache_at_once)
{
    set_scene(12, 40, _i, 4000);
    mapf_instance *others = random_agents(&random_dice, graph, 40, 0);
    mf_thread *same = mf_thread_start(&memory.host, build_many, instance);
    mf_thread *other = mf_thread_start(&memory.host, build_many, others);
    build_many(instance);
    mf_thread_join(same);
    mf_thread_join(other);
    mapf_instance_free(others);
}
END_TEST

START_TEST(any_allocation_may_be_refused)
{
    set_scene(20, 6, _i, SIZE_MAX);
    for (size_t call = 1;; call++) {
        memory.refuse_at = memory.calls + call;
        memory.refusals = 0;
        mapf_cache *fresh;
        if (mapf_cache_create(graph, SIZE_MAX, &fresh, NULL) != MAPF_OK) {
            ck_assert_ptr_null(fresh);
            continue;
        }
        build b;
        prepare(&b, instance, fresh, 1);
        bool done = run(&b);
        mapf_cache_free(fresh);
        ck_assert_int_eq(b.budget.limit, memory.refusals ? MAPF_LIMIT_MEMORY : MAPF_LIMIT_NONE);
        if (done) {
            break;
        }
    }
}
END_TEST

START_TEST(a_thread_that_cannot_start_leaves_its_share)
{
    set_scene(150, 70, TWO_WAY, SIZE_MAX);
    bool survived = false;
    for (size_t call = 1; call <= 12 && !survived; call++) {
        memory.refuse_at = memory.calls + call;
        memory.refusals = 0;
        build b;
        prepare(&b, instance, cache, 2);
        survived = run(&b) && memory.refusals == 1;
    }
    ck_assert(survived);
}
END_TEST

START_TEST(tables_count_against_the_memory_limit_cached_or_not)
{
    set_scene(100, 200, _i, SIZE_MAX);
    for (int round = 0; round < 2; round++) {
        build b;
        prepare(&b, instance, cache, 2);
        b.budget.max_bytes = 150000;
        size_t before = memory.bytes;
        memory.peak_bytes = before;
        ck_assert(!run(&b));
        ck_assert_int_eq(b.budget.limit, MAPF_LIMIT_MEMORY);
        ck_assert_uint_le(memory.peak_bytes - before, 150000 + 100); /* and a thread's handle */
        count_filled(instance);
    }
}
END_TEST

/* Raises the cancel at the poll that `user` counts down to. */
static atomic_uint cancel;

static void cancel_later(void *user, double now)
{
    (void)now;
    int *polls_left = user;
    cancel = --*polls_left <= 0;
}

START_TEST(a_cancel_leaves_no_half_filled_table_behind)
{
    set_scene(300, 3, _i, SIZE_MAX);
    int stops = 0;
    for (bool done = false; !done; stops += !done) {
        int polls_left = stops + 1;
        cancel = 0;
        build b;
        prepare(&b, instance, cache, 1);
        b.budget.cancel = &cancel;
        b.scope.on_poll = cancel_later;
        b.scope.poll_user = &polls_left;
        done = run(&b);
        ck_assert_int_eq(b.budget.limit, done ? MAPF_LIMIT_NONE : MAPF_LIMIT_CANCEL);
    }
    ck_assert_int_ge(stops, 2);
    ck_assert_uint_eq(count_filled(instance), 0);
}
END_TEST

static void stop_once_filling(void *user, double now)
{
    (void)now;
    build *b = user;
    if (mapf_cache_bytes(cache) > 0) {
        mf_scope_stop(&b->scope, MAPF_LIMIT_TIME);
    }
}

START_TEST(the_callers_poll_may_stop_its_own_scope)
{
    set_scene(300, 200, DEAD_ENDS, SIZE_MAX);
    build b;
    prepare(&b, instance, cache, 2);
    b.scope.on_poll = stop_once_filling;
    b.scope.poll_user = &b;
    ck_assert(!run(&b));
    ck_assert_int_eq(b.budget.limit, MAPF_LIMIT_TIME);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    set_scene(4, 1, TWO_WAY, 0);
    mapf_error error;
    mapf_cache *none = cache;
    ASSERT_FAILS(mapf_cache_create(NULL, 1, &none, &error), MAPF_ERROR_ARGUMENT, error, "graph");
    ck_assert_ptr_null(none);
    ASSERT_FAILS(mapf_cache_create(graph, 1, NULL, &error), MAPF_ERROR_ARGUMENT, error, "cache");
    ck_assert_uint_eq(mapf_cache_bytes(NULL), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, agents_with_one_goal_share_a_table, 0, TERRAINS);
    tcase_add_loop_test(tests, cached_tables_serve_new_starts_at_the_same_work, 0, TERRAINS);
    tcase_add_test(tests, the_least_recently_used_table_gives_way);
    tcase_add_test(tests, tables_in_use_are_not_evicted);
    tcase_add_loop_test(tests, threads_give_the_same_tables, 0, TERRAINS);
    tcase_add_loop_test(tests, batches_give_the_same_tables_at_the_same_work, 0, 2);
    tcase_add_test(tests, batches_give_way_when_memory_is_tight);
    tcase_add_test(tests, a_batch_may_be_refused_memory);
    tcase_add_loop_test(tests, batches_of_steps_agree_and_may_be_refused_memory, 0, 2);
    tcase_add_loop_test(tests, solves_may_share_a_cache_at_once, 0, TERRAINS);
    tcase_add_loop_test(tests, any_allocation_may_be_refused, 0, TERRAINS);
    tcase_add_test(tests, a_thread_that_cannot_start_leaves_its_share);
    tcase_add_loop_test(tests, tables_count_against_the_memory_limit_cached_or_not, 0, TERRAINS);
    tcase_add_loop_test(tests, a_cancel_leaves_no_half_filled_table_behind, 0, TERRAINS);
    tcase_add_test(tests, the_callers_poll_may_stop_its_own_scope);
    tcase_add_test(tests, bad_arguments_are_refused);
}
