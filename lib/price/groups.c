#include "price/groups.h"

enum { AGENTS_PER_WORK = 32 };

mf_groups *mf_groups_create(mf_chooser *chooser, mf_wdg *wdg)
{
    mf_search *search = chooser->search;
    const mf_problem *problem = search->problem;
    mf_groups *groups = MF_NEW(search->scope, mf_groups, 1);
    groups->search = search;
    groups->sum_of_bounds = problem->least_cost;
    groups->lower_bound = problem->least_cost;
    groups->members = MF_NEW_UNSET(search->scope, mf_membership, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        groups->members[agent] = (mf_membership){agent, 1, problem->least_costs[agent]};
    }
    mf_tree_init(&groups->whole, chooser, (mf_tree_settings){.w = MF_ONE}, problem->agent_count);
    mf_tree_plant(&groups->whole);
    mf_group_search_init(&groups->merger, chooser, wdg);
    mf_tuples_init(&groups->parted, search->scope, 2);
    return groups;
}

static uint32_t leader_of(const mf_groups *groups, uint32_t agent)
{
    return groups->members[agent].leader;
}

/* Of the paths within `cost` and the bans, one with the fewest conflicts. Its own must be off. */
static mf_path quietest_path(mf_groups *groups, uint32_t agent, uint32_t cost)
{
    mf_query query = mf_query_for(groups->search->problem, agent);
    query.others = &groups->whole.view.timetable;
    query.may_collide = true;
    query.known_bound = cost;
    query.focal.max_cost = cost;
    return mf_search_run(groups->search, &query).path;
}

/* The plan's own shortest paths go first, since they have no conflict with each other. */
static void seed(mf_groups *groups, const mapf_plan *best)
{
    const mf_problem *problem = groups->search->problem;
    for (uint32_t agent = 0; best && groups->seeded == 0 && agent < problem->agent_count; agent++) {
        if (mf_path_in(best, agent).cost == problem->least_costs[agent]) {
            mf_tree_place_in_root(&groups->whole, agent, mf_path_in(best, agent));
        }
    }
    uint32_t agent = groups->seeded++;
    if (!groups->whole.view.roles[agent]) {
        mf_bans_reset(&groups->search->bans);
        mf_tree_place_in_root(&groups->whole, agent,
                              quietest_path(groups, agent, problem->least_costs[agent]));
    }
}

static void ban_mates(mf_groups *groups, uint32_t agent)
{
    mf_search *search = groups->search;
    mf_bans_reset(&search->bans);
    for (uint32_t other = 0; other < search->problem->agent_count; other++) {
        if (other != agent && leader_of(groups, other) == leader_of(groups, agent)) {
            mf_path path = groups->whole.view.roles[other]->path;
            mf_bans_add_path(&search->bans, other, path);
            mf_spend(search->scope, path.cost / 8);
        }
        mf_spend(search->scope, other % AGENTS_PER_WORK == 0);
    }
}

static bool is_any_within_a_group(const mf_groups *groups, const mf_conflicts *conflicts)
{
    bool is_any = false;
    for (size_t i = 0; i < conflicts->count; i++) {
        mf_conflict conflict = conflicts->items[i];
        is_any |= leader_of(groups, conflict.agent) == leader_of(groups, conflict.other);
    }
    return is_any;
}

/* The bans know nothing of the margin, so they do not rule out every conflict within a group. */
static bool is_quieter(mf_groups *groups, uint32_t agent, mf_path path, uint32_t conflict_count)
{
    mf_conflicts *conflicts = &groups->conflicts;
    conflicts->count = 0;
    mf_conflicts_find(&groups->whole.view.timetable, agent, path, conflicts);
    return conflicts->count < conflict_count && !is_any_within_a_group(groups, conflicts);
}

/* Gives the agent a path of the same cost with fewer conflicts, if it has one. */
static bool dodge(mf_groups *groups, uint32_t agent)
{
    mf_node_view *view = &groups->whole.view;
    uint32_t conflict_count = mf_node_view_conflicts_of(view, agent);
    if (conflict_count == 0) {
        return false;
    }
    ban_mates(groups, agent);
    mf_node_view_lift(view, agent);
    mf_path path = quietest_path(groups, agent, view->roles[agent]->path.cost);
    bool dodges = path.steps && is_quieter(groups, agent, path, conflict_count);
    if (dodges) {
        mf_tree_place_in_root(&groups->whole, agent, path);
    }
    mf_node_view_show(view, view->node);
    return dodges;
}

/* Lists `agent` and those that it conflicts with, as far as they fit, and counts them. */
static size_t list_shoved(const mf_groups *groups, uint32_t agent, uint32_t *agents)
{
    const mf_conflicts *conflicts = &groups->whole.view.conflicts;
    size_t count = 1;
    agents[0] = agent;
    for (size_t i = 0; i < conflicts->count && count < MF_MAX_SHOVED; i++) {
        mf_conflict conflict = conflicts->items[i];
        if (conflict.agent == agent || conflict.other == agent) {
            agents[count++] = conflict.agent == agent ? conflict.other : conflict.agent;
        }
    }
    return count;
}

/* The agent steers round `other` into anyone else, who then dodge. Undone unless conflicts fall. */
static bool shove(mf_groups *groups, uint32_t agent, uint32_t other)
{
    mf_node_view *view = &groups->whole.view;
    size_t conflict_count = view->conflicts.count;
    mf_path before[MF_MAX_SHOVED] = {view->roles[agent]->path};
    mf_bans_reset(&groups->search->bans);
    mf_bans_add_path(&groups->search->bans, other, view->roles[other]->path);
    mf_node_view_lift(view, agent);
    mf_path path = quietest_path(groups, agent, before[0].cost);
    mf_tree_place_in_root(&groups->whole, agent, path.steps ? path : before[0]);
    uint32_t agents[MF_MAX_SHOVED];
    size_t count = path.steps ? list_shoved(groups, agent, agents) : 0;
    for (size_t i = 1; i < count; i++) {
        before[i] = view->roles[agents[i]]->path;
        dodge(groups, agents[i]);
    }
    bool has_helped =
        view->conflicts.count < conflict_count && !is_any_within_a_group(groups, &view->conflicts);
    while (!has_helped && count-- > 0) {
        mf_tree_place_in_root(&groups->whole, agents[count], before[count]);
    }
    return has_helped;
}

static bool sidestep(mf_groups *groups, mf_conflict conflict)
{
    return dodge(groups, conflict.agent) || dodge(groups, conflict.other) ||
           shove(groups, conflict.agent, conflict.other) ||
           shove(groups, conflict.other, conflict.agent);
}

static uint32_t joint_size(const mf_groups *groups, mf_conflict conflict)
{
    return groups->members[leader_of(groups, conflict.agent)].size +
           groups->members[leader_of(groups, conflict.other)].size;
}

static mf_conflict smallest_conflict(const mf_groups *groups)
{
    const mf_conflicts *conflicts = &groups->whole.view.conflicts;
    mf_conflict best = conflicts->items[0];
    for (size_t i = 1; i < conflicts->count; i++) {
        if (joint_size(groups, conflicts->items[i]) < joint_size(groups, best)) {
            best = conflicts->items[i];
        }
    }
    mf_spend(groups->search->scope, 1 + conflicts->count / AGENTS_PER_WORK);
    return best;
}

static int64_t bound_apart(const mf_groups *groups)
{
    return groups->members[groups->merging[0]].bound + groups->members[groups->merging[1]].bound;
}

static void begin_merge(mf_groups *groups, uint32_t one, uint32_t two)
{
    mf_scope *scope = groups->search->scope;
    mf_numbers *agents = &groups->merger.agents;
    groups->merging[0] = MF_MIN(one, two);
    groups->merging[1] = MF_MAX(one, two);
    groups->is_merging = true;
    agents->count = 0;
    for (uint32_t agent = 0; agent < groups->search->problem->agent_count; agent++) {
        if (leader_of(groups, agent) == one || leader_of(groups, agent) == two) {
            MF_PUSH(scope, *agents, agent);
        }
        mf_spend(scope, agent % AGENTS_PER_WORK == 0);
    }
    mf_group_search_begin(&groups->merger, groups->whole.view.timetable.paths, bound_apart(groups));
}

/* Two groups that cost no more together stay apart, and so small, unless they meet again. */
static bool may_part(mf_groups *groups)
{
    size_t count = groups->parted.count;
    return groups->merger.lower_bound == bound_apart(groups) &&
           mf_tuples_intern(&groups->parted, groups->merging) == count;
}

static void end_merge(mf_groups *groups)
{
    const mf_group_search *merger = &groups->merger;
    const mf_numbers *agents = &merger->agents;
    for (size_t i = 0; i < agents->count; i++) {
        mf_tree_place_in_root(&groups->whole, agents->items[i], merger->paths.items[i]);
    }
    if (!may_part(groups)) {
        groups->sum_of_bounds += merger->lower_bound - bound_apart(groups);
        for (size_t i = 0; i < agents->count; i++) {
            groups->members[agents->items[i]] =
                (mf_membership){groups->merging[0], (uint32_t)agents->count, merger->lower_bound};
        }
    }
    groups->is_merging = false;
    for (size_t i = 0; i < agents->count; i++) {
        dodge(groups, agents->items[i]);
    }
}

static void pursue_merge(mf_groups *groups, const mapf_plan *best)
{
    bool is_solved = mf_group_search_step(&groups->merger, best);
    groups->lower_bound = groups->sum_of_bounds + groups->merger.lower_bound - bound_apart(groups);
    if (is_solved) {
        end_merge(groups);
    }
}

void mf_groups_step(mf_groups *groups, const mapf_plan *best)
{
    if (groups->seeded < groups->search->problem->agent_count) {
        seed(groups, best);
    } else if (groups->is_merging) {
        pursue_merge(groups, best);
    } else if (groups->whole.view.conflicts.count == 0) {
        groups->plan = groups->whole.view.timetable.paths;
    } else {
        mf_conflict conflict = smallest_conflict(groups);
        if (!sidestep(groups, conflict)) {
            begin_merge(groups, leader_of(groups, conflict.agent),
                        leader_of(groups, conflict.other));
        }
    }
}

uint64_t mf_groups_bytes(const mf_groups *groups)
{
    return groups->whole.bytes + mf_tuples_bytes(&groups->parted) +
           mf_group_search_bytes(&groups->merger);
}
