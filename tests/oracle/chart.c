#include "oracle/chart.h"

#include <stdlib.h>
#include <string.h>

/* Finds items by their bytes. Those that share a vertex are chained. */
typedef struct catalogue {
    int count;
    int newest[MAX_VERTICES + 1]; /* numbers from 1 */
    int older[MAX_POSES];
} catalogue;

static void insist(bool holds)
{
    if (!holds) {
        abort();
    }
}

/* The number of `item` among `items`, to which it is added if it is new. */
static uint16_t number_of(catalogue *index, int vertex, const void *item, void *items, size_t size,
                          int capacity)
{
    for (int known = index->newest[vertex]; known > 0; known = index->older[known - 1]) {
        if (memcmp((char *)items + (size_t)(known - 1) * size, item, size) == 0) {
            return (uint16_t)(known - 1);
        }
    }
    insist(index->count < capacity);
    memcpy((char *)items + (size_t)index->count * size, item, size);
    index->older[index->count++] = index->newest[vertex];
    index->newest[vertex] = index->count;
    return (uint16_t)(index->count - 1);
}

typedef struct surveyor {
    atlas *all;
    bool minds_arrivals; /* The way that a robot has come still matters one step later. */
    catalogue stances;
    catalogue poses;
} surveyor;

static uint16_t number_stance(surveyor *survey, stance at)
{
    return number_of(&survey->stances, at.to, &at, survey->all->stances, sizeof at, MAX_STANCES);
}

static uint16_t number_pose(surveyor *survey, chart *own, pose now)
{
    if (now.at.along == now.at.steps && !survey->minds_arrivals) {
        now.at = standing(now.at.type, now.at.to);
    }
    return number_of(&survey->poses, now.at.to, &now, own->poses, sizeof now, MAX_POSES);
}

static void list_poses(surveyor *survey, int agent, chart *own)
{
    const puzzle *problem = survey->all->problem;
    pose first = first_pose(problem, agent);
    own->poses[DONE].at =
        standing(first.at.type, problem->vanish ? NOWHERE : problem->goals[agent]);
    own->stance_of[DONE] = number_stance(survey, own->poses[DONE].at);
    own->first_arc[DONE] = own->first_arc[FIRST_POSE] = 0;
    memset(survey->poses.newest, 0, sizeof survey->poses.newest);
    survey->poses.count = FIRST_POSE;
    own->poses[FIRST_POSE] = first;
    number_pose(survey, own, first);
    for (int at = FIRST_POSE; at < survey->poses.count; at++) {
        pose next[MAX_NEXT_POSES];
        int count = next_poses(problem, agent, own->poses[at], next);
        own->stance_of[at] = number_stance(survey, own->poses[at].at);
        own->is_done[at] = pose_is_done(problem, agent, own->poses[at]);
        own->first_arc[at + 1] = own->first_arc[at] + count;
        insist(own->first_arc[at + 1] <= MAX_ARCS);
        for (int i = 0; i < count; i++) {
            own->arcs[own->first_arc[at] + i] =
                (arc){number_stance(survey, next[i].at), number_pose(survey, own, next[i])};
        }
    }
    own->pose_count = survey->poses.count;
}

static int first_step_to_end(const atlas *all, const chart *own)
{
    for (int step = all->horizon; step >= 0; step--) {
        if (!all->allowed[own->stance_of[DONE]][step]) {
            return step == all->horizon ? FAR : step + 1;
        }
    }
    return 0;
}

static bool relax_costs_alone(const atlas *all, chart *own, int step)
{
    bool changed = false;
    for (int at = own->pose_count - 1; at >= 0; at--) {
        int best = may_end(own, at, step) ? 0 : FAR;
        for (int i = own->first_arc[at]; i < own->first_arc[at + 1]; i++) {
            int through = 1 + own->alone[step_after(all, step)][own->arcs[i].to];
            best = through < best && all->allowed[own->arcs[i].stance][step] ? through : best;
        }
        changed = changed || best != own->alone[step][at];
        own->alone[step][at] = best;
    }
    return changed;
}

static void tabulate_costs_alone(const atlas *all, chart *own, bool guided)
{
    for (int step = all->horizon; step >= 0; step--) {
        for (int at = 0; at < own->pose_count; at++) {
            own->alone[step][at] = guided ? FAR : 0;
        }
        while (guided && relax_costs_alone(all, own, step) && step == all->horizon) {
        }
    }
}

atlas *atlas_create(const puzzle *problem, bool guided)
{
    atlas *all = malloc(sizeof *all);
    insist(all != NULL);
    all->problem = problem;
    all->horizon = puzzle_horizon(problem);
    surveyor survey = {all, .minds_arrivals = problem->no_following && puzzle_has_discs(problem)};
    for (int agent = 0; agent < problem->agent_count; agent++) {
        list_poses(&survey, agent, &all->charts[agent]);
    }
    all->stance_count = survey.stances.count;
    all->clashes = calloc((size_t)all->stance_count * (size_t)all->stance_count + 1, 1);
    insist(all->clashes != NULL);
    for (int i = 0; i < all->stance_count; i++) {
        for (int step = 0; step <= all->horizon; step++) {
            all->allowed[i][step] = puzzle_allows(problem, all->stances[i], step + 1, true);
        }
    }
    for (int agent = 0; agent < problem->agent_count; agent++) {
        all->charts[agent].done_from = first_step_to_end(all, &all->charts[agent]);
        tabulate_costs_alone(all, &all->charts[agent], guided);
    }
    return all;
}

void atlas_free(atlas *all)
{
    free(all->clashes);
    free(all);
}
