#include "ees/ees.h"

#include "ees/root.h"

/* The heuristic of a large node is computed in instalments of this much work. */
enum { EVALUATION_WORK = 1 << 17 };

typedef struct pick {
    mf_node *node;
    mf_pick_rule rule;
    mf_tree_state state;
} pick;

mf_ees *mf_ees_create(const mf_ees_settings *settings, int64_t lower_bound)
{
    const mf_search *search = settings->chooser->search;
    mf_ees *ees = MF_NEW(search->scope, mf_ees, 1);
    ees->settings = *settings;
    ees->scope = search->scope;
    ees->lists = (mf_lists){.scope = search->scope, .w = mf_to_steps(settings->tree.w)};
    ees->lower_bound = lower_bound;
    ees->upper_bound = MF_NO_COST;
    mf_tree_init(&ees->tree, settings->chooser, settings->tree, search->problem->agent_count);
    mf_root_begin(ees);
    return ees;
}

static bool is_globally_bounded(const mf_ees *ees, const mf_node *node)
{
    return mf_is_within(node->cost, ees->settings.tree.w, ees->lower_bound);
}

static void trace(const mf_ees *ees, const mf_node *node, int rule, mf_flex_use flex)
{
    if (ees->settings.on_event) {
        mapf_trace_event event = {
            .size = sizeof event,
            .kind = rule ? MAPF_TRACE_EXPANDED : MAPF_TRACE_GENERATED,
            .rule = rule,
            .node = node->number,
            .parent = node->parent ? (int64_t)node->parent->number : -1,
            .depth = node->depth,
            .cost = node->cost,
            .node_lower_bound = node->bound,
            .lower_bound = ees->lower_bound,
            .conflicts = node->conflicts,
            .max_flex = mf_to_steps(flex.grant.max_flex),
            .flex = mf_to_steps(flex.grant.flex),
            .flex_used = mf_to_steps(flex.used),
        };
        ees->settings.on_event(ees->settings.user, &event);
    }
}

static void note_generated(mf_ees *ees, const mf_node *node)
{
    ees->counts.generated++;
    ees->counts.globally_bounded += is_globally_bounded(ees, node);
    trace(ees, node, 0, node->parent ? ees->tree.last_flex : (mf_flex_use){0});
}

/* Lists a node, unless the best plan prunes it. */
static void list(mf_ees *ees, mf_node *node)
{
    if (node->bound < ees->upper_bound) {
        mf_lists_add(&ees->lists, node, mf_estimate(&ees->estimator, node));
    }
}

static void raise_lower_bound(mf_ees *ees)
{
    const mf_listing *least = mf_lists_top_of_cleanup(&ees->lists);
    int64_t bound = least ? MF_MIN(least->node->bound, ees->upper_bound) : ees->upper_bound;
    ees->lower_bound = MF_MAX(ees->lower_bound, bound);
}

/* Offers the paths of the node that is shown, if they are a better plan. */
static void offer_plan(mf_ees *ees, const mf_node *node)
{
    if (node->conflicts == 0 && node->cost < ees->upper_bound) {
        ees->upper_bound = node->cost;
        ees->settings.on_plan(ees->settings.user, ees->tree.view.timetable.paths);
    }
}

static pick pick_node(mf_ees *ees)
{
    mf_listing *least = mf_lists_top_of_cleanup(&ees->lists);
    mf_tree_state state = {.lower_bound = ees->lower_bound, .least_node = least->node};

    mf_listing *top = mf_lists_top_of_focal(&ees->lists);
    if (is_globally_bounded(ees, top->node)) {
        return (pick){mf_lists_take(top), MF_RULE_E1, state};
    }
    top = mf_lists_top_of_open(&ees->lists);
    if (is_globally_bounded(ees, top->node)) {
        return (pick){mf_lists_take(top), MF_RULE_E2, state};
    }
    state.raising_bound = true;
    return (pick){mf_lists_take(least), MF_RULE_E3, state};
}

/* The root gets one instalment in any case, and the rest only if the bound is what holds it up. */
static bool needs_evaluation(const mf_ees *ees, const pick *picked)
{
    const mf_node *node = picked->node;
    bool is_due = !node->parent && (ees->counts.evaluations == 0 || ees->settings.tree.w == MF_ONE);
    return ees->settings.wdg && !node->evaluated && node->conflicts > 0 &&
           (picked->rule == MF_RULE_E3 || is_due);
}

/* Raises the node's bound by the heuristic, and puts it back. */
static void evaluate(mf_ees *ees, mf_node *node)
{
    uint64_t work_limit = ees->scope->work + EVALUATION_WORK;
    int64_t bound = mf_wdg_bound(ees->settings.wdg, &ees->tree.view, work_limit, &node->evaluated);
    ees->counts.evaluations++;
    node->bound = MF_MAX(node->bound, bound);
    if (!node->parent && bound != MF_NO_PLAN_BELOW) {
        ees->counts.root_bound = node->bound;
    }
    list(ees, node);
}

static void list_children(mf_ees *ees, const mf_node *parent, mf_node *const children[2])
{
    const mf_node *best = NULL;
    for (int side = 0; side < 2; side++) {
        if (!children[side]) {
            continue;
        }
        list(ees, children[side]);
        if (!best ||
            mf_estimate(&ees->estimator, children[side]) < mf_estimate(&ees->estimator, best)) {
            best = children[side];
        }
    }
    if (best) {
        mf_estimator_learn(&ees->estimator, parent, best);
    }
}

/* Splits the node on one conflict. False if the node took a bypass instead. */
static bool split_node(mf_ees *ees, const pick *picked)
{
    mf_tree *tree = &ees->tree;
    mf_split split = mf_choose_split(tree->chooser, &tree->view, picked->state.raising_bound);
    mf_node *children[2];
    for (int side = 0; side < 2; side++) {
        children[side] = mf_tree_branch(tree, picked->node, &split.branches[side], &picked->state);
        if (!children[side]) {
            continue;
        }
        note_generated(ees, children[side]);
        if (mf_tree_bypass(tree, children[side], &picked->state)) {
            ees->counts.bypasses++;
            return false;
        }
    }
    ees->counts.splits[split.kind]++;
    ees->counts.cardinal_splits += split.cardinal;
    list_children(ees, picked->node, children);
    return true;
}

static void note_expanded(mf_ees *ees, const pick *picked)
{
    ees->counts.expanded++;
    ees->counts.picks[picked->rule]++;
    ees->counts.depth = MF_MAX(ees->counts.depth, picked->node->depth);
    trace(ees, picked->node, (int)picked->rule, (mf_flex_use){0});
}

static void expand(mf_ees *ees, const pick *picked)
{
    mf_node *node = picked->node;
    note_expanded(ees, picked);
    while (node->conflicts > 0) {
        if (split_node(ees, picked)) {
            return;
        }
    }
    ees->counts.depth = node->depth;
    offer_plan(ees, node);
    list(ees, node); /* cheaper plans may lie below it, so it still holds LB down */
}

static void extend_root(mf_ees *ees)
{
    if (!mf_root_extend(ees)) {
        ees->lower_bound = MF_NO_PLAN_BELOW;
    } else if (mf_root_is_whole(ees)) {
        ees->root->bound = MF_MAX(ees->root->bound, ees->lower_bound);
        ees->counts.root_sum_of_bounds = ees->root->sum_of_bounds;
        ees->counts.root_bound = ees->root->bound;
        list(ees, ees->root);
        raise_lower_bound(ees);
        note_generated(ees, ees->root);
    }
}

void mf_ees_step(mf_ees *ees)
{
    if (!mf_root_is_whole(ees)) {
        extend_root(ees);
        return;
    }
    pick picked = pick_node(ees);
    if (picked.node->bound < ees->upper_bound) {
        mf_node_view_show(&ees->tree.view, picked.node);
        if (needs_evaluation(ees, &picked)) {
            evaluate(ees, picked.node);
        } else {
            expand(ees, &picked);
        }
    }
    raise_lower_bound(ees);
}
