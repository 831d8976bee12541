#include "ct/choose.h"

#include "ct/corridor.h"

/* The cardinality of a conflict for which both children must cost more. */
enum { CARDINAL = 2 };

/* A symmetry may fail its full check. After so many have, the rest are not tried. */
enum { MAX_FAILURES = 4 };

typedef struct failures {
    size_t conflicts[MAX_FAILURES];
    size_t count;
} failures;

typedef struct candidate {
    size_t index;
    mf_encounter encounter;
    unsigned cardinality; /* how many of the two children must cost more */
    mf_split_kind kind;
    mf_corridor corridor;
    mf_rectangle rectangle;
} candidate;

mf_chooser *mf_chooser_create(mf_search *search, mf_reasoning reasoning)
{
    mf_chooser *chooser = MF_NEW(search->scope, mf_chooser, 1);
    chooser->reasoning = reasoning;
    /* Their proofs need moves of one step, free turns and no stops. */
    chooser->reasoning.corridor &= !search->problem->motion;
    chooser->reasoning.rectangle &= !search->problem->motion;
    chooser->search = search;
    chooser->rectangles.search = search;
    mf_constraint_store_init(&chooser->store, search);
    mf_mdd_builder_init(&chooser->mdds, &chooser->store);
    return chooser;
}

static bool outranks(const candidate *a, const candidate *b)
{
    if (a->cardinality != b->cardinality) {
        return a->cardinality > b->cardinality;
    }
    if (a->kind != b->kind) {
        return a->kind > b->kind;
    }
    return a->encounter.conflict.time < b->encounter.conflict.time;
}

/* An MDD of poses would be large, and one more search answers the same question. */
static bool costs_more_to_avoid(mf_chooser *chooser, const mf_encounter *encounter, int side)
{
    mf_search *search = chooser->search;
    mf_constraint_set *set = encounter->roles[side]->constraints;
    mf_split split = mf_split_plainly(search->problem, &encounter->conflict);
    uint32_t cost = mf_constraints_optimal_cost(set, search);
    set = mf_constraints_with(&chooser->store, set, split.branches[side].constraint);
    return mf_constraints_optimal_cost(set, search) > cost;
}

/* Whether every cheapest path of one side runs into the conflict. */
static bool is_forced(mf_chooser *chooser, const mf_encounter *encounter, int side)
{
    const mf_conflict *conflict = &encounter->conflict;
    mf_constraint_set *set = encounter->roles[side]->constraints;
    uint32_t time = conflict->time;
    if (chooser->search->problem->motion) {
        return costs_more_to_avoid(chooser, encounter, side);
    }
    if (conflict->from != MAPF_NO_VERTEX) {
        mapf_vertex ends[2] = {conflict->from, conflict->vertex};
        return mf_mdd_is_forced(&chooser->mdds, set, ends[side], time - 1) &&
               mf_mdd_is_forced(&chooser->mdds, set, ends[1 - side], time);
    }
    return mf_mdd_is_forced(&chooser->mdds, set, conflict->vertex, time) ||
           (chooser->search->problem->margin &&
            mf_mdd_is_forced(&chooser->mdds, set, conflict->vertex, time + 1));
}

/* Whether every cheapest path of one side runs into the rectangle's barrier. */
static bool is_cut_off(mf_chooser *chooser, const candidate *choice, int side)
{
    const mf_role *role = choice->encounter.roles[side];
    uint32_t time = choice->rectangle.cut_at[side];
    return choice->kind == MF_SPLIT_RECTANGLE && time != MF_NEVER &&
           mf_mdd_is_forced(&chooser->mdds, role->constraints, role->path.steps[time], time);
}

static bool is_worth_classifying(const mf_chooser *chooser, const mf_encounter *encounter,
                                 bool thorough)
{
    const mf_role *const *roles = encounter->roles;
    return chooser->reasoning.prioritize && (thorough || roles[0]->path.cost == roles[0]->bound ||
                                             roles[1]->path.cost == roles[1]->bound);
}

static bool has_failed(const failures *failed, size_t index)
{
    for (size_t i = 0; i < failed->count; i++) {
        if (failed->conflicts[i] == index) {
            return true;
        }
    }
    return failed->count == MAX_FAILURES;
}

static void find_kind(const mf_chooser *chooser, candidate *choice, const failures *failed)
{
    const mf_problem *problem = chooser->search->problem;
    const mf_encounter *encounter = &choice->encounter;
    if (chooser->reasoning.target && mf_parked_side(problem, encounter) >= 0) {
        choice->kind = MF_SPLIT_TARGET;
    } else if (has_failed(failed, choice->index)) {
        choice->kind = MF_SPLIT_PLAIN;
    } else if (chooser->reasoning.corridor &&
               mf_corridor_find(problem, encounter, &choice->corridor)) {
        choice->kind = MF_SPLIT_CORRIDOR;
    } else if (chooser->reasoning.rectangle &&
               mf_rectangle_find(problem, encounter, &choice->rectangle)) {
        choice->kind = MF_SPLIT_RECTANGLE;
    }
}

/* Replaces `best` if `choice` outranks it. MDDs are built only while that is still possible. */
static void weigh(mf_chooser *chooser, candidate *choice, candidate *best, bool thorough)
{
    bool classify = is_worth_classifying(chooser, &choice->encounter, thorough);
    choice->cardinality = classify ? CARDINAL : 0;
    for (int side = 0; side < 2 && classify && outranks(choice, best); side++) {
        choice->cardinality -=
            !is_cut_off(chooser, choice, side) && !is_forced(chooser, &choice->encounter, side);
    }
    if (outranks(choice, best)) {
        *best = *choice;
    }
}

static candidate find_best(mf_chooser *chooser, const mf_node_view *view, bool thorough,
                           const failures *failed)
{
    candidate best = {.encounter.conflict.time = UINT32_MAX};
    for (size_t i = 0; i < view->conflicts.count; i++) {
        mf_conflict conflict = view->conflicts.items[i];
        candidate choice = {
            .index = i,
            .encounter = {conflict, {view->roles[conflict.agent], view->roles[conflict.other]}}};
        find_kind(chooser, &choice, failed);
        weigh(chooser, &choice, &best, thorough);
        mf_spend(view->scope, 1);
    }
    return best;
}

static bool make_split(mf_chooser *chooser, const candidate *choice, mf_split *split)
{
    const mf_problem *problem = chooser->search->problem;
    const mf_encounter *encounter = &choice->encounter;
    switch (choice->kind) {
    case MF_SPLIT_TARGET:
        *split = mf_split_on_target(problem, encounter);
        return true;
    case MF_SPLIT_CORRIDOR:
        return mf_corridor_split(chooser->search, encounter, &choice->corridor, split);
    case MF_SPLIT_RECTANGLE:
        return mf_rectangle_split(&chooser->rectangles, encounter, &choice->rectangle, split);
    default:
        *split = mf_split_plainly(problem, &encounter->conflict);
        return true;
    }
}

mf_split mf_choose_split(mf_chooser *chooser, const mf_node_view *view, bool thorough)
{
    failures failed = {0};
    mf_split split = {0};
    candidate best = find_best(chooser, view, thorough, &failed);
    while (!make_split(chooser, &best, &split)) {
        failed.conflicts[failed.count++] = best.index;
        best = find_best(chooser, view, thorough, &failed);
    }
    split.cardinal = best.cardinality == CARDINAL;
    return split;
}
