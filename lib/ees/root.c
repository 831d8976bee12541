#include "ees/root.h"

#include "base/sort.h"

static const mf_problem *problem_of(const mf_ees *ees)
{
    return ees->tree.search->problem;
}

/* Whether the root stays locally bounded with `path`, even if every agent to come uses all of w. */
static bool can_afford(const mf_ees *ees, uint32_t agent, mf_path path)
{
    const mf_tree_settings *settings = &ees->settings.tree;
    int64_t cost = path.cost + (settings->shares_flex ? ees->root->cost : 0);
    int64_t bound = problem_of(ees)->least_costs[agent];
    bound += settings->shares_flex ? ees->root->sum_of_bounds : 0;
    return mf_is_within(cost, settings->w, bound);
}

/* The least delayed go first, so that their flex pays for the others. */
static void place_warm_paths(mf_ees *ees)
{
    const mf_problem *problem = problem_of(ees);
    const mf_path *paths = ees->settings.warm_paths;
    uint32_t *delays = MF_NEW_UNSET(ees->scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        delays[agent] = paths[agent].steps ? paths[agent].cost - problem->least_costs[agent] : 0;
    }
    mf_sort_by_key(ees->scope, ees->root_order, problem->agent_count, delays);
    mf_scope_free(ees->scope, delays);
    for (uint32_t i = 0; i < problem->agent_count; i++) {
        uint32_t agent = ees->root_order[i];
        if (paths[agent].steps && can_afford(ees, agent, paths[agent])) {
            mf_tree_place_in_root(&ees->tree, agent, paths[agent]);
            ees->counts.warm_paths++;
        }
    }
}

void mf_root_begin(mf_ees *ees)
{
    const mf_problem *problem = problem_of(ees);
    ees->root = mf_tree_plant(&ees->tree);
    ees->root_order = MF_NEW_UNSET(ees->scope, uint32_t, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        ees->root_order[agent] = agent;
    }
    if (ees->settings.warm_paths) {
        place_warm_paths(ees);
    }
    /* Short trips first: long ones can steer round parked agents, who cannot dodge in return. */
    mf_sort_by_key(ees->scope, ees->root_order, problem->agent_count, problem->least_costs);
}

bool mf_root_is_whole(const mf_ees *ees)
{
    return ees->root_size == problem_of(ees)->agent_count;
}

bool mf_root_extend(mf_ees *ees)
{
    uint32_t agent = ees->root_order[ees->root_size++];
    return ees->tree.view.roles[agent] ||
           mf_tree_add_to_root(&ees->tree, &ees->tree.chooser->store.empty[agent]);
}
