#include "ct/choose.h"

#include "ct/corridor.h"

enum { CARDINAL = 2 };

typedef struct candidate {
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

/* Whether every cheapest path of one side runs into the conflict. */
static bool is_forced(mf_chooser *chooser, const mf_encounter *encounter, int side)
{
    const mf_conflict *conflict = &encounter->conflict;
    mf_constraint_set *set = encounter->roles[side]->constraints;
    uint32_t time = conflict->time;
    if (conflict->from != MAPF_NO_VERTEX) {
        mapf_vertex ends[2] = {conflict->from, conflict->vertex};
        return mf_mdd_is_forced(&chooser->mdds, set, ends[side], time - 1) &&
               mf_mdd_is_forced(&chooser->mdds, set, ends[1 - side], time);
    }
    return mf_mdd_is_forced(&chooser->mdds, set, conflict->vertex, time) ||
           (chooser->search->problem->margin &&
            mf_mdd_is_forced(&chooser->mdds, set, conflict->vertex, time + 1));
}

static bool is_worth_classifying(const mf_chooser *chooser, const mf_encounter *encounter,
                                 bool thorough)
{
    const mf_role *const *roles = encounter->roles;
    return chooser->reasoning.prioritize && (thorough || roles[0]->path.cost == roles[0]->bound ||
                                             roles[1]->path.cost == roles[1]->bound);
}

static void find_kind(const mf_chooser *chooser, candidate *choice)
{
    const mf_problem *problem = chooser->search->problem;
    const mf_encounter *encounter = &choice->encounter;
    if (chooser->reasoning.target && mf_parked_side(problem, encounter) >= 0) {
        choice->kind = MF_SPLIT_TARGET;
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
    find_kind(chooser, choice);
    choice->cardinality = classify ? CARDINAL : 0;
    unsigned least = choice->kind == MF_SPLIT_RECTANGLE && classify ? choice->rectangle.cut : 0;
    for (int side = 0; side < 2 && choice->cardinality > least && outranks(choice, best); side++) {
        choice->cardinality -= !is_forced(chooser, &choice->encounter, side);
    }
    if (outranks(choice, best)) {
        *best = *choice;
    }
}

static mf_split make_split(mf_chooser *chooser, const candidate *choice)
{
    const mf_problem *problem = chooser->search->problem;
    const mf_encounter *encounter = &choice->encounter;
    mf_split split = {0};
    switch (choice->kind) {
    case MF_SPLIT_TARGET:
        return mf_split_on_target(problem, encounter);
    case MF_SPLIT_CORRIDOR:
        if (mf_corridor_split(chooser->search, encounter, &choice->corridor, &split)) {
            return split;
        }
        break;
    case MF_SPLIT_RECTANGLE:
        if (mf_rectangle_split(&chooser->rectangles, encounter, &choice->rectangle, &split)) {
            return split;
        }
        break;
    default:
        break;
    }
    return mf_split_plainly(problem, &encounter->conflict);
}

mf_split mf_choose_split(mf_chooser *chooser, const mf_board *board, bool thorough)
{
    candidate best = {.encounter.conflict.time = UINT32_MAX};
    for (size_t i = 0; i < board->conflicts.count; i++) {
        mf_conflict conflict = board->conflicts.items[i];
        candidate choice = {
            .encounter = {conflict, {board->roles[conflict.agent], board->roles[conflict.other]}}};
        weigh(chooser, &choice, &best, thorough);
        mf_spend(board->scope, 1);
    }
    mf_split split = make_split(chooser, &best);
    split.cardinal = best.cardinality == CARDINAL;
    return split;
}
