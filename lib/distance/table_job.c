#include "distance/table_job.h"

#include "base/thread.h"

/* With fewer to fill, a thread costs more than it saves. */
enum { VERTICES_PER_THREAD = 1 << 19 };

/* A table takes about as long as this many MF_BY_MOVES. */
static const uint32_t efforts[] = {
    [MF_BY_MOVES] = 1, [MF_BY_AXIS] = 4, [MF_BY_VERTEX] = 32, [MF_BY_EDGE] = 64};

typedef struct table_worker {
    mf_table_job *job;
    mf_scope scope;
    mf_thread *thread;
} table_worker;

void mf_table_job_serve(const mf_table_job *job, mf_goal *goal, mf_pace *pace)
{
    mf_distances view = mf_table_view(goal->table, job->layout->tiling.bit_of);
    for (uint32_t agent = goal->first_agent; agent != MF_NO_AGENT; agent = job->next_agent[agent]) {
        mapf_vertex start = job->agents[agent].start;
        uint32_t distance =
            job->metric == MF_BY_MOVES
                ? mf_distance_of(&view, job->graph, goal->vertex, start, goal->landmark, pace)
                : mf_steps_from(&view, job->graph, job->kind, start, goal->vertex, pace);
        job->by_agent[agent] = view;
        job->start_distance[agent] = distance;
        goal->landmark = (mf_landmark){start, distance};
        mf_pace_add(pace, 16);
    }
}

/* The goal on `vertex`, if there is one that no thread has taken yet. */
static mf_goal *claim_at(const mf_table_job *job, mapf_vertex vertex)
{
    bool there = atomic_load_explicit(&job->waiting[vertex], memory_order_relaxed) != NULL;
    return there ? atomic_exchange(&job->waiting[vertex], NULL) : NULL;
}

static mf_goal *claim_next(mf_table_job *job)
{
    for (size_t claim; (claim = atomic_fetch_add(&job->claimed, 1)) < job->missing_count;) {
        if (!job->waiting || claim_at(job, job->missing[claim]->vertex)) {
            return job->missing[claim];
        }
    }
    return NULL;
}

/* Taking centres from the rim of what is left strands few goals far from all others. */
static mf_goal *claim_farthest(mf_table_job *job, const mf_queue_search *centre, mf_pace *pace)
{
    mf_goal *goal = NULL;
    for (size_t rank = centre->reached; rank > 0 && !goal; rank--) {
        goal = claim_at(job, centre->queue[rank - 1]);
        mf_pace_add(pace, 1);
    }
    return goal ? goal : claim_next(job);
}

static void claim_nearest(const mf_table_job *job, const mf_queue_search *centre, mf_goal **goals,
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

static mapf_vertex first_start(const mf_table_job *job, const mf_goal *goal)
{
    return job->agents[goal->first_agent].start;
}

/* Puts a new table to use. `distance` is from first_start(). */
static void deliver(const mf_table_job *job, mf_goal *goal, uint32_t distance, mf_pace *pace)
{
    goal->landmark = (mf_landmark){first_start(job, goal), distance};
    goal->borrowed = job->cache && mf_cache_adopt(job->cache, goal->table);
    mf_table_job_serve(job, goal, pace);
}

static void fill_one(const mf_table_job *job, mf_table_search *search, mf_goal *goal, mf_pace *pace)
{
    mapf_vertex start = first_start(job, goal);
    deliver(job, goal, mf_table_search_fill(search, goal->vertex, start, &goal->table, pace), pace);
}

/*
 * Fills `centre` and the goals nearest to it. Returns false if it had to do so one by one. The
 * search that orders the vertices gives a table of moves as it goes.
 */
static bool fill_around(const mf_table_job *job, mf_table_search *search, mf_batch_search *lanes,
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
static void fill_in_batches(mf_table_job *job, mf_table_search *search, mf_pace *pace)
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
    mf_table_job *job = worker->job;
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

uint64_t mf_table_job_effort(const mf_table_job *job)
{
    return (uint64_t)job->graph->vertex_count * efforts[job->metric];
}

static size_t count_workers(const mf_table_job *job, unsigned threads)
{
    uint64_t vertices = job->missing_count * mf_table_job_effort(job);
    uint64_t worthwhile = MF_MIN(vertices / VERTICES_PER_THREAD, (uint64_t)job->missing_count);
    return (size_t)MF_MAX(MF_MIN(worthwhile, (uint64_t)threads), 1);
}

static void list_waiting(mf_table_job *job, mf_scope *scope)
{
    mf_pace pace = {scope, 0};
    uint32_t vertex_count = job->graph->vertex_count;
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

static void prepare_batches(mf_table_job *job, mf_scope *scope, size_t threads)
{
    mf_pace pace = {scope, 0};
    const mf_table_layout *layout = job->layout;
    size_t count = job->missing_count;
    if (layout->quads.graph &&
        mf_batches_suit(&layout->quads, count, threads, scope->budget, &job->shape)) {
        list_waiting(job, scope);
    } else if (layout->approaches.graph &&
               mf_batches_suit_steps(&layout->approaches, count, threads, &job->shape, &pace)) {
        mf_quads_init(&job->quads, job->graph, &pace);
        mf_junctions_init(&job->junctions, &layout->approaches, &pace);
        list_waiting(job, scope);
    }
}

/* The caller is worker 0. A thread that cannot start leaves its share to the others. */
void mf_table_job_fill(mf_table_job *job, mf_scope *scope, unsigned threads)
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
