#include "price/group_search.h"

/* What a node takes in the arrays on a 64-bit machine, when they have just doubled. */
enum { LISTING_BYTES = 48 };

/* Work between two turns of the schedule. */
enum { STEP_WORK = 1 << 14 };

void mf_group_search_init(mf_group_search *group, mf_chooser *chooser, mf_wdg *wdg)
{
    mf_tree_settings optimal = {
        .w = MF_ONE, .policy = *mapf_flex_builtin(MAPF_FLEX_NONE), .bypass = true};
    *group = (mf_group_search){.wdg = wdg};
    mf_tree_init(&group->tree, chooser, optimal,
                 MF_MIN(chooser->search->problem->agent_count, (uint32_t)MF_USUAL_GROUP));
}

static mf_scope *scope_of(const mf_group_search *group)
{
    return group->tree.search->scope;
}

static void open_node(mf_group_search *group, mf_node *node)
{
    mf_heap_entry entry = {(uint64_t)node->bound, node->conflicts, (uint32_t)group->nodes.count};
    MF_PUSH(scope_of(group), group->nodes, node);
    mf_heap_push(&group->open, scope_of(group), entry);
}

static void drop_joint(mf_group_search *group)
{
    if (group->joint) {
        mf_scope_free(scope_of(group), group->joint->plan);
        mf_joint_free(group->joint);
        group->joint = NULL;
    }
}

void mf_group_search_begin(mf_group_search *group, const mf_path *paths, int64_t bound)
{
    mf_tree *tree = &group->tree;
    const mf_numbers *agents = &group->agents;
    drop_joint(group);
    MF_RESERVE(scope_of(group), group->paths, agents->count);
    group->open.count = 0;
    group->nodes.count = 0;
    group->lower_bound = bound;
    group->work = 0;
    mf_node *root = mf_tree_plant(tree);
    for (size_t i = 0; i < agents->count; i++) {
        uint32_t agent = agents->items[i];
        if (paths[agent].cost == tree->search->problem->least_costs[agent]) {
            mf_tree_place_in_root(tree, agent, paths[agent]);
        }
    }
    for (size_t i = 0; i < agents->count; i++) {
        if (!tree->view.roles[agents->items[i]]) {
            mf_tree_add_to_root(tree, &tree->chooser->store.empty[agents->items[i]]);
        }
    }
    root->bound = MF_MAX(root->bound, bound);
    open_node(group, root);
}

static void evaluate(mf_group_search *group, mf_node *node)
{
    uint64_t work_limit = scope_of(group)->work + STEP_WORK;
    int64_t bound = mf_wdg_bound(group->wdg, &group->tree.view, work_limit, &node->evaluated);
    if (bound != MF_NO_PLAN_BELOW) {
        node->bound = MF_MAX(node->bound, bound);
        open_node(group, node);
    }
}

static void expand(mf_group_search *group, mf_node *node)
{
    mf_node *successors[2];
    for (size_t i = 0, count = mf_expand_optimally(&group->tree, node, successors); i < count;
         i++) {
        open_node(group, successors[i]);
    }
}

static bool step_tree(mf_group_search *group)
{
    if (group->open.count == 0) {
        return false;
    }
    mf_node_view *view = &group->tree.view;
    mf_node *node = group->nodes.items[mf_heap_pop(&group->open).item];
    group->lower_bound = MF_MAX(group->lower_bound, node->bound);
    mf_node_view_show(view, node);
    if (node->conflicts == 0) {
        for (size_t i = 0; i < group->agents.count; i++) {
            group->paths.items[i] = view->roles[group->agents.items[i]]->path;
        }
        return true;
    }
    if (group->wdg && !node->evaluated && group->agents.count > 2) {
        evaluate(group, node);
    } else {
        expand(group, node);
    }
    return false;
}

static bool step_joint(mf_group_search *group)
{
    mf_search *search = group->tree.search;
    mf_bans_reset(&search->bans);
    if (!group->joint) {
        mf_team pair = {{group->agents.items[0], group->agents.items[1]}, 2};
        group->joint = mf_joint_create(search, &pair);
    }
    mf_joint *joint = group->joint;
    uint64_t end = search->scope->work + STEP_WORK;
    while (search->scope->work < end && !mf_joint_is_over(joint)) {
        mf_joint_step(joint, NULL);
    }
    group->lower_bound = MF_MAX(group->lower_bound, joint->lower_bound);
    for (size_t i = 0; joint->plan && i < 2; i++) {
        group->paths.items[i] = joint->plan[i];
    }
    return joint->plan != NULL;
}

/* Whether the plan's paths cost no more than the bound, and so are optimal for the group. */
static bool borrow_paths(mf_group_search *group, const mapf_plan *best)
{
    int64_t cost = 0;
    for (size_t i = 0; i < group->agents.count; i++) {
        group->paths.items[i] = mf_path_in(best, group->agents.items[i]);
        cost += group->paths.items[i].cost;
    }
    mf_spend(scope_of(group), 1 + group->agents.count / 16);
    return cost <= group->lower_bound;
}

bool mf_group_search_step(mf_group_search *group, const mapf_plan *best)
{
    if (best && borrow_paths(group, best)) {
        return true;
    }
    uint64_t work = scope_of(group)->work;
    bool is_drowning = group->agents.count == 2 && group->nodes.count > MF_PAIR_NODES;
    bool is_solved = is_drowning ? step_joint(group) : step_tree(group);
    group->work += scope_of(group)->work - work;
    return is_solved;
}

uint64_t mf_group_search_bytes(const mf_group_search *group)
{
    return group->tree.bytes + (uint64_t)group->nodes.count * LISTING_BYTES +
           (group->joint ? mf_joint_bytes(group->joint) : 0);
}
