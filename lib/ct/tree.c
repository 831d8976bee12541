#include "ct/tree.h"

enum { NODES_PER_WORK = 4 };

/* With room for a claim. Not sizeof: these steer the schedule, which is the same everywhere. */
enum { NODE_BYTES = 80, CHANGE_BYTES = 56 };

void mf_tree_init(mf_tree *tree, mf_chooser *chooser, mf_tree_settings settings,
                  uint32_t agent_count)
{
    mf_search *search = chooser->search;
    *tree = (mf_tree){.settings = settings, .chooser = chooser, .search = search};
    mf_arena_init(&tree->arena, search->scope);
    mf_node_view_init(&tree->view, search->scope, search->problem, agent_count);
}

static mf_node *show_new_node(mf_tree *tree, mf_node node)
{
    if (tree->node_count == UINT32_MAX) {
        mf_scope_stop(tree->search->scope, MAPF_LIMIT_MEMORY);
    }
    node.number = tree->node_count++;
    tree->bytes += NODE_BYTES;
    mf_node *kept = mf_arena_copy(&tree->arena, &node, sizeof node);
    mf_node_view_show(&tree->view, kept);
    return kept;
}

mf_node *mf_tree_plant(mf_tree *tree)
{
    mf_node_view_show(&tree->view, NULL);
    mf_arena_reset(&tree->arena);
    tree->node_count = 0;
    tree->bytes = 0;
    return show_new_node(tree, (mf_node){.depth = 1});
}

static mf_path keep(mf_tree *tree, mf_path path)
{
    tree->bytes += CHANGE_BYTES + mf_path_bytes(path);
    return (mf_path){mf_arena_copy(&tree->arena, path.steps, mf_path_bytes(path)), path.cost};
}

static void impose_claims(mf_tree *tree, uint32_t agent)
{
    mf_search *search = tree->search;
    for (const mf_claim *claim = tree->view.node->claims; claim; claim = claim->next) {
        mf_place_span goal = mf_goal_places(search->problem, claim->owner);
        for (; claim->owner != agent && goal.begin != goal.end; goal.begin++) {
            mf_bans_add(&search->bans, MAPF_NO_VERTEX, *goal.begin, claim->time, MF_NEVER);
        }
    }
}

/* Finds the path and bound for `role`, and assigns it in the node that is shown. */
static bool plan(mf_tree *tree, mf_role role, mf_grant grant)
{
    uint32_t agent = role.constraints->agent;
    mf_query query = mf_constraints_impose(role.constraints, tree->search);
    impose_claims(tree, agent);
    mf_node_view_lift(&tree->view, agent);
    query.others = &tree->view.timetable;
    query.may_collide = true;
    query.known_bound = MF_MAX(query.known_bound, role.bound);
    query.focal.w = tree->settings.w;
    query.focal.flex = grant.flex;
    query.exact_bound = tree->settings.fastar;

    mf_found found = mf_search_run(tree->search, &query);
    if (!found.path.steps) {
        return false;
    }
    role.path = keep(tree, found.path);
    role.bound = found.lower_bound;
    mf_node_view_assign(&tree->view, role, &tree->arena);

    mf_millionths excess = role.path.cost * MF_ONE - mf_scale(tree->settings.w, role.bound);
    tree->last_flex = (mf_flex_use){grant, MF_MAX(excess, 0)};
    tree->flex_used += mf_to_steps(tree->last_flex.used);
    return true;
}

bool mf_tree_add_to_root(mf_tree *tree, mf_constraint_set *constraints)
{
    return plan(tree, (mf_role){.constraints = constraints}, (mf_grant){0});
}

void mf_tree_place_in_root(mf_tree *tree, uint32_t agent, mf_path path)
{
    mf_constraint_set *none = &tree->chooser->store.empty[agent];
    mf_role role = {none, keep(tree, path), .bound = none->optimal_cost};
    mf_node_view_assign(&tree->view, role, &tree->arena);
}

static uint32_t bound_in(const mf_node *node, uint32_t agent, mf_scope *scope)
{
    for (; node; node = node->parent) {
        for (const mf_change *change = node->changes; change; change = change->next) {
            if (change->after.constraints->agent == agent) {
                return change->after.bound;
            }
        }
        mf_spend(scope, node->depth % NODES_PER_WORK == 0);
    }
    return 0;
}

/* Works the flex out from the child's paths so far. */
static mf_grant grant_for(mf_tree *tree, const mf_role *role, const mf_tree_state *state)
{
    const mf_node *node = tree->view.node;
    uint32_t agent = role->constraints->agent;
    mapf_flex_query query = {
        .agent = agent,
        .agent_lower_bound = role->bound,
        .agent_conflicts = mf_node_view_conflicts_of(&tree->view, agent),
        .conflicts = node->conflicts,
        .delay = MF_MAX(role->delay, 0),
        .others_cost = node->cost - role->path.cost,
        .others_lower_bound = node->sum_of_bounds - role->bound,
        .lower_bound = state->lower_bound,
        .others_least_bound = state->least_node->sum_of_bounds -
                              bound_in(state->least_node, agent, tree->search->scope),
    };
    return mf_grant_flex(&tree->settings.policy, tree->settings.w, query);
}

static mf_role constrained_role(mf_tree *tree, const mf_branch *branch)
{
    mf_role role = *tree->view.roles[branch->agent];
    role.constraints =
        mf_constraints_with(&tree->chooser->store, role.constraints, branch->constraint);
    role.delay = (int32_t)MF_MIN((int64_t)role.delay + branch->delay, (int64_t)MF_NEVER);
    return role;
}

static bool replan(mf_tree *tree, const mf_branch *branch, const mf_tree_state *state)
{
    mf_role role = constrained_role(tree, branch);
    return plan(tree, role, grant_for(tree, &role, state));
}

static uint32_t find_trespasser(const mf_tree *tree, const mf_claim *claim, mf_place place)
{
    const mf_problem *problem = tree->search->problem;
    const mf_stays *stays = &tree->view.timetable.by_vertex[place];
    for (uint32_t i = 0; i < stays->count; i++) {
        const mf_stay *stay = &stays->items[i];
        if (stay->agent != claim->owner && stay->last >= claim->time + problem->margin) {
            return stay->agent;
        }
    }
    return MF_NO_AGENT;
}

/* The owner keeps its path and promises to finish in time. All who then cross its goal replan. */
static bool claim_goal(mf_tree *tree, const mf_branch *branch, const mf_tree_state *state)
{
    const mf_problem *problem = tree->search->problem;
    mf_node *node = tree->view.node;
    mf_claim claim = {node->claims, branch->agent, branch->constraint.first - problem->margin};
    node->claims = mf_arena_copy(&tree->arena, &claim, sizeof claim);
    mf_node_view_assign(&tree->view, constrained_role(tree, branch), &tree->arena);

    for (mf_place_span goal = mf_goal_places(problem, claim.owner); goal.begin != goal.end;
         goal.begin++) {
        mf_branch away = {.constraint = mf_vertex_ban(*goal.begin, claim.time, MF_NEVER)};
        while ((away.agent = find_trespasser(tree, &claim, *goal.begin)) != MF_NO_AGENT) {
            if (!replan(tree, &away, state)) {
                return false;
            }
        }
    }
    return true;
}

mf_node *mf_tree_branch(mf_tree *tree, mf_node *parent, const mf_branch *branch,
                        const mf_tree_state *state)
{
    mf_node copy = *parent;
    copy.parent = parent;
    copy.changes = NULL;
    copy.depth++;
    copy.evaluated = false;
    mf_node *child = show_new_node(tree, copy);
    bool is_claim = branch->constraint.kind == MF_CONSTRAINT_FINISH_BY;
    bool has_paths = is_claim ? claim_goal(tree, branch, state) : replan(tree, branch, state);
    return has_paths ? child : NULL;
}

/* The test of Chan et al. (AAAI 2022): the parent must stay locally and globally bounded. */
static bool is_bypass(const mf_tree *tree, const mf_node *child, const mf_tree_state *state)
{
    const mf_tree_settings *settings = &tree->settings;
    if (!settings->bypass || state->raising_bound || child->conflicts >= child->parent->conflicts ||
        !mf_is_within(child->cost, settings->w, state->lower_bound)) {
        return false;
    }
    if (settings->shares_flex) {
        return mf_is_within(child->cost, settings->w, child->parent->sum_of_bounds);
    }
    for (const mf_change *change = child->changes; change; change = change->next) {
        if (!mf_is_within(change->after.path.cost, settings->w, change->before->bound)) {
            return false;
        }
    }
    return true;
}

bool mf_tree_bypass(mf_tree *tree, const mf_node *child, const mf_tree_state *state)
{
    if (!is_bypass(tree, child, state)) {
        return false;
    }
    mf_node_view_show(&tree->view, child->parent);
    for (const mf_change *change = child->changes; change; change = change->next) {
        /* The parent keeps its own bound: the child's assumes one more constraint. */
        mf_role role = *change->before;
        role.path = change->after.path;
        mf_node_view_assign(&tree->view, role, &tree->arena);
    }
    return true;
}
