/* The heuristic of a node whose two agents must cross. */
#include "ct/wdg.h"
#include "lowlevel/rig.h"

/* Both are kept off the crossing at step 1 and from `closing` on, but have bounds of only 2. */
static int64_t bound_with(uint32_t closing)
{
    rig_up("@b@\na.A\n@B@", 0);
    mf_chooser *chooser = mf_chooser_create(search, (mf_reasoning){0});
    mf_tree tree;
    mf_tree_init(&tree, chooser, (mf_tree_settings){.w = 2 * MF_ONE}, 2);
    mf_tree_plant(&tree);
    for (uint32_t agent = 0; agent < 2; agent++) {
        mf_constraint_set *set = &chooser->store.empty[agent];
        set = mf_constraints_with(&chooser->store, set, mf_vertex_ban(cell(1, 1), 1, 1));
        set =
            mf_constraints_with(&chooser->store, set, mf_vertex_ban(cell(1, 1), closing, MF_NEVER));
        mf_role role = {set, path_by(agent, agent ? "wdd" : "wrr"), .bound = 2};
        mf_node_view_assign(&tree.view, role, &tree.arena);
    }
    bool complete = false;
    int64_t bound = mf_wdg_bound(mf_wdg_create(chooser), &tree.view, UINT64_MAX, &complete);
    ck_assert(complete);
    return bound;
}

START_TEST(what_an_agent_owes_alone_is_counted_once)
{
    ck_assert_int_eq(bound_with(4), 3 + 4);
}
END_TEST

START_TEST(a_pair_with_no_plan_rules_the_node_out)
{
    ck_assert_int_eq(bound_with(3), MF_NO_PLAN_BELOW);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, what_an_agent_owes_alone_is_counted_once);
    tcase_add_test(tests, a_pair_with_no_plan_rules_the_node_out);
}
