#include "model/goal_tables.h"

#include "base/thread.h"
#include "model/cache.h"

#define NO_AGENT UINT32_MAX

enum {
    VERTICES_PER_WORK = 64,       /* filled in about the time of one expansion */
    VERTICES_PER_THREAD = 1 << 19 /* with fewer to fill, a thread costs more than it saves */
};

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
    const mf_table_layout *layout;
    uint32_t *next_agent; /* by agent: another with the same goal, or NO_AGENT */
    mf_goal **missing;    /* the goals that the cache lacks */
    size_t missing_count;
    atomic_size_t claimed; /* how many of those a thread has taken on */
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
                (mf_goal){.vertex = vertex, .first_agent = NO_AGENT, .landmark = {vertex, 0}};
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
    for (uint32_t agent = goal->first_agent; agent != NO_AGENT; agent = job->next_agent[agent]) {
        mapf_vertex start = job->agents[agent].start;
        uint32_t distance =
            mf_distance_of(&view, tables->graph, goal->vertex, start, goal->landmark, pace);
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
        mf_table *table =
            tables->cache ? mf_cache_borrow(tables->cache, goal->vertex, &goal->landmark) : NULL;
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
        serve_agents(job, goal, pace);
    }
}

static mf_goal *claim_goal(table_job *job)
{
    size_t claim = atomic_fetch_add(&job->claimed, 1);
    return claim < job->missing_count ? job->missing[claim] : NULL;
}

static void fill_claimed(void *argument)
{
    table_worker *worker = argument;
    table_job *job = worker->job;
    mf_goal_tables *tables = job->tables;
    mf_pace pace = {&worker->scope, 0};
    mf_table_search search;
    mf_table_search_init(&search, job->layout, &pace);
    for (mf_goal *goal = claim_goal(job); goal; goal = claim_goal(job)) {
        mapf_vertex start = job->agents[goal->first_agent].start;
        uint32_t distance = mf_table_search_fill(&search, goal->vertex, start, &goal->table, &pace);
        goal->landmark = (mf_landmark){start, distance};
        goal->borrowed = tables->cache && mf_cache_adopt(tables->cache, goal->table);
        serve_agents(job, goal, &pace);
    }
}

/* Every worker has a scope of its own, so a stop comes back here and no thread is left running. */
static void run_worker(void *argument)
{
    table_worker *worker = argument;
    mf_scope_run(&worker->scope, fill_claimed, worker);
    mf_scope_close(&worker->scope);
}

static size_t count_workers(const table_job *job, unsigned threads)
{
    uint64_t vertices = (uint64_t)job->missing_count * job->tables->graph->vertex_count;
    uint64_t worthwhile = MF_MIN(vertices / VERTICES_PER_THREAD, (uint64_t)job->missing_count);
    return (size_t)MF_MAX(MF_MIN(worthwhile, (uint64_t)threads), 1);
}

/* The caller is worker 0. A thread that cannot start leaves its share to the others. */
static void fill_on_threads(table_job *job, mf_scope *scope, unsigned threads)
{
    size_t count = count_workers(job, threads);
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
    if (atomic_load(&scope->budget->stopped)) {
        mf_scope_stop(scope, MAPF_LIMIT_NONE);
    }
}

void mf_goal_tables_build(mf_goal_tables *tables, mf_scope *scope, const mapf_instance *instance,
                          mapf_cache *cache, unsigned threads)
{
    const mapf_graph *graph = instance->graph;
    size_t agent_count = instance->agent_count;
    *tables = (mf_goal_tables){.graph = graph, .cache = cache, .budget = scope->budget};
    tables->by_agent = MF_NEW_UNSET(scope, mf_distances, agent_count);
    tables->start_distance = MF_NEW_UNSET(scope, uint32_t, agent_count);
    tables->goals = MF_NEW_UNSET(scope, mf_goal, agent_count);
    table_job job = {.tables = tables, .agents = instance->agents};
    job.next_agent = MF_NEW_UNSET(scope, uint32_t, agent_count);
    job.missing = MF_NEW_UNSET(scope, mf_goal *, agent_count);

    group_by_goal(&job, scope, agent_count);
    mf_spend(scope, (uint64_t)tables->goal_count * (graph->vertex_count / VERTICES_PER_WORK));
    mf_pace pace = {scope, 0};
    mf_table_layout own_layout;
    if (!cache) {
        mf_table_layout_init(&own_layout, graph, tables->goal_count, &pace);
    }
    job.layout = cache ? mf_cache_layout(cache) : &own_layout;
    borrow_tables(&job, &pace);
    if (job.missing_count > 0) {
        fill_on_threads(&job, scope, threads);
    }
    if (!cache) {
        mf_table_layout_trim(&own_layout, scope);
    }
    tables->filled = job.missing_count;
    mf_scope_free(scope, job.missing);
    mf_scope_free(scope, job.next_agent);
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
