#include "simulate/pool.h"

#include "failure.h"

#include <stdlib.h>

#define UNMATCHED UINT32_MAX

static mapf_vertex first_stop(const mff_problem *loaded, const pool_entry *entry)
{
    size_t count = 0;
    return mff_league_task(&loaded->league, entry->task, &count)[0];
}

static void lay_out_tasks(task_pool *pool, const mff_problem *loaded)
{
    for (size_t i = pool->open.count; i-- > 0;) {
        pool_cell *cell = &pool->cells[first_stop(loaded, &pool->open.items[i])];
        pool->open.items[i].next = cell->first;
        cell->first = (uint32_t)i + 1;
    }
}

static void take_matches(task_pool *pool, const mff_problem *loaded)
{
    size_t kept = 0;
    for (size_t i = 0; i < pool->open.count; i++) {
        pool_entry entry = pool->open.items[i];
        pool->cells[first_stop(loaded, &entry)].first = 0;
        if (entry.robot == UNMATCHED) {
            pool->open.items[kept++] = entry;
        } else {
            pool->matches.items[pool->matches.count++] = entry;
        }
    }
    pool->open.count = kept;
}

static void reach(task_pool *pool, mapf_vertex vertex, uint32_t owner, size_t *tail)
{
    if (pool->cells[vertex].owner == 0) {
        pool->cells[vertex].owner = owner;
        pool->queue[(*tail)++] = vertex;
    }
}

static bool claim(task_pool *pool, pool_cell *cell)
{
    if (cell->first == 0 || !pool->is_free[cell->owner - 1]) {
        return false;
    }
    pool_entry *entry = &pool->open.items[cell->first - 1];
    entry->robot = cell->owner - 1;
    pool->is_free[entry->robot] = false;
    cell->first = entry->next;
    return true;
}

/*
 * Searches outwards from all free robots at once, so that each vertex falls to the nearest. A robot
 * takes the first task that falls to it. Returns whether any did.
 */
static bool match_round(task_pool *pool, const mff_problem *loaded, const mapf_fleet *fleet)
{
    size_t tail = 0;
    for (uint32_t robot = 0; robot < loaded->league.team_size; robot++) {
        if (pool->is_free[robot]) {
            reach(pool, mapf_fleet_pose(fleet, robot).from, robot + 1, &tail);
        }
    }
    size_t seekers = tail;
    size_t matched = 0;
    for (size_t head = 0; head < tail && matched < seekers; head++) {
        pool_cell *cell = &pool->cells[pool->queue[head]];
        size_t count = 0;
        const mapf_vertex *next = mapf_graph_successors(loaded->graph, pool->queue[head], &count);
        matched += claim(pool, cell);
        for (size_t i = 0; i < count; i++) {
            reach(pool, next[i], cell->owner, &tail);
        }
    }
    for (size_t i = 0; i < tail; i++) {
        pool->cells[pool->queue[i]].owner = 0;
    }
    return matched > 0;
}

static bool make_room(task_pool *pool, const mff_problem *loaded)
{
    size_t vertex_count = mapf_graph_vertex_count(loaded->graph);
    if (pool->revealed == 0) {
        pool->cells = calloc(vertex_count, sizeof *pool->cells);
        pool->queue = calloc(vertex_count, sizeof *pool->queue);
        pool->is_free = calloc(loaded->league.team_size, sizeof *pool->is_free);
    }
    pool->matches.count = 0;
    return pool->cells && pool->queue && pool->is_free &&
           MFF_RESERVE(pool->matches, loaded->league.team_size);
}

mapf_status pool_match(task_pool *pool, const mff_problem *loaded, const mapf_fleet *fleet,
                       uint32_t step, mapf_error *error)
{
    if (!make_room(pool, loaded)) {
        return mff_fail_no_memory(error);
    }
    size_t busy = 0;
    for (size_t robot = 0; robot < loaded->league.team_size; robot++) {
        pool->is_free[robot] = mapf_fleet_stops_left(fleet, robot) == 0;
        busy += !pool->is_free[robot];
    }
    while (busy + pool->open.count < mff_league_pool_size(&loaded->league)) {
        if (!MFF_PUSH(pool->open, (pool_entry){pool->revealed++, step, UNMATCHED, 0})) {
            return mff_fail_no_memory(error);
        }
    }
    lay_out_tasks(pool, loaded);
    while (pool->open.count > 0 && match_round(pool, loaded, fleet)) {
    }
    take_matches(pool, loaded);
    return MAPF_OK;
}

void pool_free(task_pool *pool)
{
    free(pool->open.items);
    free(pool->matches.items);
    free(pool->cells);
    free(pool->queue);
    free(pool->is_free);
}
