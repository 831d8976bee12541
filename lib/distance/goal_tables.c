#include "distance/goal_tables.h"

#include "base/thread.h"
#include "distance/batch.h"
#include "distance/cache.h"

enum {
    VERTICES_PER_WORK = 64,       /* filled in about the time of one expansion */
    VERTICES_PER_THREAD = 1 << 19 /* with fewer to fill, a thread costs more than it saves */
};

enum { LOOKAHEAD = 8 }; /* goals */

/* A table takes about as long as this many MF_BY_MOVES. */
static const uint32_t efforts[] = {
    [MF_BY_MOVES] = 1, [MF_BY_AXIS] = 4, [MF_BY_VERTEX] = 32, [MF_BY_EDGE] = 64};

/* A goal of one or more agents. */
struct mf_goal {
    mapf_vertex vertex;
    uint32_t first_agent;
    mf_table *table;
    mf_landmark landmark;
    bool borrowed; /* the cache owns the table */
};

/* What the threads share. */
typedef struct table_job {
    mf_goal_tables *tables;
    const mf_agent *agents;
    const mf_kinematics *kind;
    mf_metric metric;
    const mapf_robot_type *type; /* of the tables' keys */
    const mf_table_layout *layout;
    uint32_t *next_agent; /* by agent: another with the same goal, or MF_NO_AGENT */
    mf_goal **missing;    /* the goals that the cache lacks */
    size_t missing_count;
    atomic_size_t claimed; /* how many of those have been handed out in turn */

    /* Zeroed unless tables are filled in batches. */
    _Atomic(mf_goal *) *waiting; /* by vertex: goals that no thread has taken */
    mf_tile_shape shape;
    mf_quads quads; /* these two only for tables of steps */
    mf_junctions junctions;
} table_job;

typedef struct table_worker {
    table_job *job;
    mf_scope scope;
    mf_thread *thread;
} table_worker;

/* Lists the distinct goals, with an open-addressed index whose entries are 1 + a goal's number. */
static void group_by_goal(table_job *job, mf_scope *scope, size_t agent_count)
{
    mf_goal_tables *tables = job->tables;
    size_t slot_count = 2 * agent_count + 1;
    uint32_t *slots = MF_NEW(scope, uint32_t, slot_count);
    for (uint32_t agent = 0; agent < agent_count; agent++) {
        mapf_vertex vertex = job->agents[agent].goal;
        uint32_t hash = vertex * 0x9E3779B1U;
        size_t slot = (size_t)((uint64_t)hash * slot_count >> 32);
        while (slots[slot] && tables->goals[slots[slot] - 1].vertex != vertex) {
            slot = (slot + 1) % slot_count;
        }
        if (!slots[slot]) {
            tables->goals[tables->goal_count] =
                (mf_goal){.vertex = vertex, .first_agent = MF_NO_AGENT, .landmark = {vertex, 0}};
            slots[slot] = (uint32_t)++tables->goal_count;
        }
        mf_goal *goal = &tables->goals[slots[slot] - 1];
        job->next_agent[agent] = goal->first_agent;
        goal->first_agent = agent;
        mf_spend(scope, 1);
    }
    mf_scope_free(scope, slots);
}

/* Gives a goal's agents their views and distances. The last start becomes the landmark. */
static void serve_agents(const table_job *job, mf_goal *goal, mf_pace *pace)
{
    mf_goal_tables *tables = job->tables;
    mf_distances view = mf_table_view(goal->table, job->layout->tiling.bit_of);
    for (uint32_t agent = goal->first_agent; agent != MF_NO_AGENT; agent = job->next_agent[agent]) {
        mapf_vertex start = job->agents[agent].start;
        uint32_t distance =
            job->metric == MF_BY_MOVES
                ? mf_distance_of(&view, tables->graph, goal->vertex, start, goal->landmark, pace)
                : mf_steps_from(&view, tables->graph, job->kind, start, goal->vertex, pace);
        tables->by_agent[agent] = view;
        tables->start_distance[agent] = distance;
        goal->landmark = (mf_landmark){start, distance};
        mf_pace_add(pace, 16);
    }
}

/* Borrows before anything is filled, or a new table could evict one that a later agent needs. */
static void borrow_tables(table_job *job, mf_pace *pace)
{
    mf_goal_tables *tables = job->tables;
    for (size_t i = 0; i < tables->goal_count; i++) {
        mf_goal *goal = &tables->goals[i];
        mf_table_key key = {goal->vertex, job->metric, job->type};
        mf_table *table =
            tables->cache ? mf_cache_borrow(tables->cache, key, &goal->landmark) : NULL;
        if (!table) {
            job->missing[job->missing_count++] = goal;
            continue;
        }
        if (!mf_budget_charge(tables->budget, table->bytes)) {
            mf_cache_give_back(tables->cache, table, goal->landmark);
            mf_scope_stop(pace->scope, MAPF_LIMIT_MEMORY);
        }
        goal->table = table;
        goal->borrowed = true;
        mf_pace_add(pace, 16);
    }
}

/* A borrowed table is long out of the processor's cache, so the misses are begun early. */
static void serve_borrowers(const table_job *job, mf_pace *pace)
{
    const mf_goal_tables *tables = job->tables;
    for (size_t i = 0; i < tables->goal_count; i++) {
        const mf_goal *ahead = &tables->goals[MF_MIN(i + LOOKAHEAD, tables->goal_count - 1)];
        if (ahead->borrowed && job->metric == MF_BY_MOVES) {
            mf_distances view = mf_table_view(ahead->table, job->layout->tiling.bit_of);
            mf_distance_prefetch(&view, tables->graph, ahead->landmark);
        }
        if (tables->goals[i].borrowed) {
            serve_agents(job, &tables->goals[i], pace);
        }
    }
}

/* The goal on `vertex`, if there is one that no thread has taken yet. */
static mf_goal *claim_at(const table_job *job, mapf_vertex vertex)
{
    bool there = atomic_load_explicit(&job->waiting[vertex], memory_order_relaxed) != NULL;
    return there ? atomic_exchange(&job->waiting[vertex], NULL) : NULL;
}

static mf_goal *claim_next(table_job *job)
{
    for (size_t claim; (claim = atomic_fetch_add(&job->claimed, 1)) < job->missing_count;) {
        if (!job->waiting || claim_at(job, job->missing[claim]->vertex)) {
            return job->missing[claim];
        }
    }
    return NULL;
}

/* Taking centres from the rim of what is left strands few goals far from all others. */
static mf_goal *claim_farthest(table_job *job, const mf_queue_search *centre, mf_pace *pace)
{
    mf_goal *goal = NULL;
    for (size_t rank = centre->reached; rank > 0 && !goal; rank--) {
        goal = claim_at(job, centre->queue[rank - 1]);
        mf_pace_add(pace, 1);
    }
    return goal ? goal : claim_next(job);
}

static void claim_nearest(const table_job *job, const mf_queue_search *centre, mf_goal **goals,
                          mf_batch *batch, mf_pace *pace)
{
    for (size_t rank = 0; rank < centre->reached && batch->count < MF_LANES; rank++) {
        mf_goal *goal = claim_at(job, centre->queue[rank]);
        if (goal) {
            goals[batch->count] = goal;
            batch->goals[batch->count] = goal->vertex;
            batch->tables[batch->count++] = &goal->table;
        }
        mf_pace_add(pace, 1);
    }
}

static mapf_vertex first_start(const table_job *job, const mf_goal *goal)
{
    return job->agents[goal->first_agent].start;
}

/* Puts a new table to use. `distance` is from first_start(). */
static void deliver(const table_job *job, mf_goal *goal, uint32_t distance, mf_pace *pace)
{
    goal->landmark = (mf_landmark){first_start(job, goal), distance};
    goal->borrowed = job->tables->cache && mf_cache_adopt(job->tables->cache, goal->table);
    serve_agents(job, goal, pace);
}

static void fill_one(const table_job *job, mf_table_search *search, mf_goal *goal, mf_pace *pace)
{
    mapf_vertex start = first_start(job, goal);
    deliver(job, goal, mf_table_search_fill(search, goal->vertex, start, &goal->table, pace), pace);
}

/*
 * Fills `centre` and the goals nearest to it. Returns false if it had to do so one by one. The
 * search that orders the vertices gives a table of moves as it goes.
 */
static bool fill_around(const table_job *job, mf_table_search *search, mf_batch_search *lanes,
                        mf_goal *centre, mf_pace *pace)
{
    mf_goal *goals[MF_LANES] = {centre};
    mf_batch batch = {lanes->junctions != NULL, {centre->vertex}, {&centre->table}};
    if (lanes->junctions) {
        mf_queue_search_explore(&search->queue, centre->vertex, pace);
    } else {
        fill_one(job, search, centre, pace);
    }
    claim_nearest(job, &search->queue, goals, &batch, pace);
    bool together = mf_batch_search_fill(lanes, &batch, pace);
    for (size_t i = 0; i < batch.count; i++) {
        if (together) {
            deliver(job, goals[i], mf_batch_distance(lanes, i, first_start(job, goals[i])), pace);
        } else {
            fill_one(job, search, goals[i], pace);
        }
    }
    return together;
}

/* Leaves off once two more batches have failed than have worked. */
static void fill_in_batches(table_job *job, mf_table_search *search, mf_pace *pace)
{
    mf_batch_search lanes = {.centre = &search->queue, .shape = job->shape};
    if (job->junctions.approaches) {
        lanes.junctions = &job->junctions;
        mf_queue_search_init(&search->queue, pace->scope, &job->quads);
    }
    int credit = 1;
    for (mf_goal *centre = claim_next(job); centre;) {
        credit += fill_around(job, search, &lanes, centre, pace) ? 1 : -1;
        centre = credit >= 0 ? claim_farthest(job, &search->queue, pace) : NULL;
    }
}

static void fill_claimed(void *argument)
{
    table_worker *worker = argument;
    table_job *job = worker->job;
    mf_pace pace = {&worker->scope, 0};
    mf_table_search search;
    mf_table_search_init(&search, job->layout, &pace);
    if (job->waiting) {
        fill_in_batches(job, &search, &pace);
    }
    for (mf_goal *goal = claim_next(job); goal; goal = claim_next(job)) {
        fill_one(job, &search, goal, &pace);
    }
}

/* Every worker has a scope of its own, so a stop comes back here and no thread is left running. */
static void run_worker(void *argument)
{
    table_worker *worker = argument;
    mf_scope_run(&worker->scope, fill_claimed, worker);
    mf_scope_close(&worker->scope);
}

/* In vertices of a table MF_BY_MOVES. */
static uint64_t effort_of_table(const table_job *job)
{
    return (uint64_t)job->tables->graph->vertex_count * efforts[job->metric];
}

static size_t count_workers(const table_job *job, unsigned threads)
{
    uint64_t vertices = job->missing_count * effort_of_table(job);
    uint64_t worthwhile = MF_MIN(vertices / VERTICES_PER_THREAD, (uint64_t)job->missing_count);
    return (size_t)MF_MAX(MF_MIN(worthwhile, (uint64_t)threads), 1);
}

static void list_waiting(table_job *job, mf_scope *scope)
{
    mf_pace pace = {scope, 0};
    uint32_t vertex_count = job->tables->graph->vertex_count;
    job->waiting = mf_scope_alloc(scope, vertex_count, sizeof *job->waiting);
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        atomic_init(&job->waiting[vertex], NULL);
        mf_pace_add(&pace, 1);
    }
    for (size_t i = 0; i < job->missing_count; i++) {
        atomic_init(&job->waiting[job->missing[i]->vertex], job->missing[i]);
        mf_pace_add(&pace, 1);
    }
}

static void prepare_batches(table_job *job, mf_scope *scope, size_t threads)
{
    mf_pace pace = {scope, 0};
    const mf_table_layout *layout = job->layout;
    size_t count = job->missing_count;
    if (layout->quads.graph &&
        mf_batches_suit(&layout->quads, count, threads, scope->budget, &job->shape)) {
        list_waiting(job, scope);
    } else if (layout->approaches.graph &&
               mf_batches_suit_steps(&layout->approaches, count, threads, &job->shape, &pace)) {
        mf_quads_init(&job->quads, job->tables->graph, &pace);
        mf_junctions_init(&job->junctions, &layout->approaches, &pace);
        list_waiting(job, scope);
    }
}

/* The caller is worker 0. A thread that cannot start leaves its share to the others. */
static void fill_on_threads(table_job *job, mf_scope *scope, unsigned threads)
{
    size_t count = count_workers(job, threads);
    prepare_batches(job, scope, count);
    table_worker *workers = MF_NEW(scope, table_worker, count);
    for (size_t i = 0; i < count; i++) {
        workers[i].job = job;
        mf_scope_init(&workers[i].scope, scope->budget);
        if (i > 0) {
            workers[i].thread = mf_thread_start(&scope->budget->allocator, run_worker, &workers[i]);
        }
    }
    workers[0].scope.on_poll = scope->on_poll;
    workers[0].scope.poll_user = scope->poll_user;
    mf_scope_run(scope, run_worker, &workers[0]); /* on_poll may stop the caller's own scope. */
    mf_scope_close(&workers[0].scope);
    for (size_t i = 1; i < count; i++) {
        mf_thread_join(workers[i].thread);
    }
    mf_scope_free(scope, workers);
    mf_scope_free(scope, (void *)job->waiting);
    mf_scope_free(scope, job->quads.by_vertex);
    mf_junctions_free(&job->junctions, scope);
    if (atomic_load(&scope->budget->stopped)) {
        mf_scope_stop(scope, MAPF_LIMIT_NONE);
    }
}

/* A cache's tables must all be laid out alike, however few this solve needs. */
static const mf_table_layout *lay_out(const table_job *job, mf_table_layout *own, mf_pace *pace)
{
    const mf_goal_tables *tables = job->tables;
    if (job->metric != MF_BY_MOVES) {
        size_t count = tables->cache ? tables->graph->vertex_count : tables->goal_count;
        mf_table_layout_init_for(own, tables->graph, job->kind, count, pace);
    } else if (tables->cache) {
        return mf_cache_layout(tables->cache);
    } else {
        mf_table_layout_init(own, tables->graph, tables->goal_count, pace);
    }
    return own;
}

void mf_goal_tables_build_for(mf_goal_tables *tables, mf_scope *scope, mf_table_order order,
                              mapf_cache *cache, unsigned threads)
{
    size_t count = order.trip_count;
    *tables = (mf_goal_tables){.graph = order.graph, .cache = cache, .budget = scope->budget};
    tables->by_agent = MF_NEW_UNSET(scope, mf_distances, count);
    tables->start_distance = MF_NEW_UNSET(scope, uint32_t, count);
    tables->goals = MF_NEW_UNSET(scope, mf_goal, count);
    table_job job = {.tables = tables,
                     .agents = order.trips,
                     .kind = order.kind,
                     .metric = mf_metric_for(order.graph, order.kind)};
    bool any_type = !order.kind || job.metric == MF_BY_MOVES || job.metric == MF_BY_AXIS;
    job.type = any_type ? NULL : order.kind->type;
    job.next_agent = MF_NEW_UNSET(scope, uint32_t, count);
    job.missing = MF_NEW_UNSET(scope, mf_goal *, count);

    group_by_goal(&job, scope, count);
    mf_spend(scope, tables->goal_count * (effort_of_table(&job) / VERTICES_PER_WORK));
    mf_pace pace = {scope, 0};
    mf_table_layout own_layout = {0};
    job.layout = lay_out(&job, &own_layout, &pace);
    borrow_tables(&job, &pace);
    serve_borrowers(&job, &pace);
    if (job.missing_count > 0) {
        fill_on_threads(&job, scope, threads);
    }
    mf_table_layout_trim(&own_layout, scope);
    tables->filled = job.missing_count;
    mf_scope_free(scope, job.missing);
    mf_scope_free(scope, job.next_agent);
}

void mf_goal_tables_build(mf_goal_tables *tables, mf_scope *scope, const mapf_instance *instance,
                          mapf_cache *cache, unsigned threads)
{
    mf_table_order order = {instance->graph, NULL, instance->agents, instance->agent_count};
    mf_goal_tables_build_for(tables, scope, order, cache, threads);
}

void mf_goal_tables_finish(mf_goal_tables *tables)
{
    size_t bytes = 0;
    for (size_t i = 0; i < tables->goal_count; i++) {
        const mf_goal *goal = &tables->goals[i];
        if (!goal->table) {
            continue;
        }
        bytes += goal->table->bytes;
        if (goal->borrowed) {
            mf_cache_give_back(tables->cache, goal->table, goal->landmark);
        } else {
            mf_table_free(goal->table, tables->graph);
        }
    }
    if (bytes > 0) {
        mf_budget_refund(tables->budget, bytes);
    }
    tables->goal_count = 0;
}
