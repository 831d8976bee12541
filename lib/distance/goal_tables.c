#include "distance/goal_tables.h"

#include "distance/table_job.h"

enum { VERTICES_PER_WORK = 64 }; /* filled in about the time of one expansion */

enum { LOOKAHEAD = 8 }; /* goals */

/* Lists the distinct goals, with an open-addressed index whose entries are 1 + a goal's number. */
static void group_by_goal(mf_goal_tables *tables, const mf_table_job *job, mf_scope *scope,
                          size_t agent_count)
{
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

/* Borrows before anything is filled, or a new table could evict one that a later agent needs. */
static void borrow_tables(const mf_goal_tables *tables, mf_table_job *job, mf_pace *pace)
{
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
static void serve_borrowers(const mf_goal_tables *tables, const mf_table_job *job, mf_pace *pace)
{
    for (size_t i = 0; i < tables->goal_count; i++) {
        const mf_goal *ahead = &tables->goals[MF_MIN(i + LOOKAHEAD, tables->goal_count - 1)];
        if (ahead->borrowed && job->metric == MF_BY_MOVES) {
            mf_distances view = mf_table_view(ahead->table, job->layout->tiling.bit_of);
            mf_distance_prefetch(&view, tables->graph, ahead->landmark);
        }
        if (tables->goals[i].borrowed) {
            mf_table_job_serve(job, &tables->goals[i], pace);
        }
    }
}

/* A cache's tables must all be laid out alike, however few this solve needs. */
static const mf_table_layout *lay_out(const mf_goal_tables *tables, const mf_table_job *job,
                                      mf_table_layout *own, mf_pace *pace)
{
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
    mf_table_job job = {.graph = order.graph,
                        .cache = cache,
                        .by_agent = tables->by_agent,
                        .start_distance = tables->start_distance,
                        .agents = order.trips,
                        .kind = order.kind,
                        .metric = mf_metric_for(order.graph, order.kind)};
    bool any_type = !order.kind || job.metric == MF_BY_MOVES || job.metric == MF_BY_AXIS;
    job.type = any_type ? NULL : order.kind->type;
    job.next_agent = MF_NEW_UNSET(scope, uint32_t, count);
    job.missing = MF_NEW_UNSET(scope, mf_goal *, count);

    group_by_goal(tables, &job, scope, count);
    mf_spend(scope, tables->goal_count * (mf_table_job_effort(&job) / VERTICES_PER_WORK));
    mf_pace pace = {scope, 0};
    mf_table_layout own_layout = {0};
    job.layout = lay_out(tables, &job, &own_layout, &pace);
    borrow_tables(tables, &job, &pace);
    serve_borrowers(tables, &job, &pace);
    if (job.missing_count > 0) {
        mf_table_job_fill(&job, scope, threads);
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
