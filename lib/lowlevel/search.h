/*
 * The single-agent search: A*, focal search and FA* in one.
 *
 * It runs on safe intervals (Phillips and Likhachev, ICRA 2011), with other agents as walls or as
 * conflicts to count (Li et al., AAAI 2022). A wait of any length is one move, and there are
 * finitely many intervals, so a hopeless search ends.
 */
#ifndef MF_SEARCH_H
#define MF_SEARCH_H

#include "base/random.h"
#include "lowlevel/bans.h"
#include "lowlevel/frontier.h"
#include "lowlevel/timetable.h"

/* What to find. Start from mf_query_for(). The search also obeys its own `bans`. */
typedef struct mf_query {
    uint32_t agent;
    mapf_vertex target;         /* the agent's goal, or a vertex to reach on the way */
    bool parks;                 /* it then stays there for good; only on the goal */
    const mf_timetable *others; /* without the agent's own path; may be NULL */
    bool may_collide;           /* others count as conflicts, not as walls; they must be listed */
    bool must_collide;    /* every path does, so labels with no conflict are not tried first */
    uint32_t min_cost;    /* the path must end at this step or later, and not by waiting */
    uint32_t known_bound; /* no path is cheaper than this */
    mf_focal_rule focal;  /* `max_cost` limits f, which is the cost if the target is the goal */
    bool exact_bound;     /* FA* */
    /*
     * Take one step of delay rather than back up by more than this many, which is weighted A*.
     * With 0, the path is the cheapest among those with the fewest conflicts.
     */
    uint32_t patience;
    /*
     * With `patience` and `may_collide`: if not 0, conflicts are not fewest at any price. Each
     * counts as this many steps still to go, and twice as many unless the other is parked.
     */
    uint32_t fine;
    size_t max_labels; /* among walls: give up beyond this many, though there may be a path */
    bool considerate;  /* among walls: of the cheapest paths, find the one with the least traffic */
    bool vary;         /* break ties at random, which is a little slower */
} mf_query;

typedef struct mf_found {
    mf_path path;         /* `steps` is NULL if there is none; valid until the next search */
    uint32_t lower_bound; /* on any path that obeys the bans, if others may be collided with */
} mf_found;

typedef struct mf_search_counts {
    uint64_t searches;
    uint64_t expanded;
    uint64_t generated;
} mf_search_counts;

typedef struct mf_search {
    mf_scope *scope;
    const mf_problem *problem;
    mf_bans bans;
    mf_random random;
    mf_search_counts counts;

    /* The search under way. */
    mf_query query;
    mf_distances distances;      /* without `motion` */
    const mf_journey *journey;   /* with it */
    MF_ARRAY(mf_stance) stances; /* with it, by label */
    uint32_t finish_time;        /* the earliest step at which a path may end */
    uint32_t salt;               /* for ties */
    mf_frontier frontier;
    uint32_t *newest_label; /* by vertex; 0 for none */
    mf_numbers steps;
} mf_search;

mf_search *mf_search_create(mf_scope *scope, const mf_problem *problem, uint64_t seed);

/* Asks for a cheapest path of `agent` to its goal, with no other agent about. */
mf_query mf_query_for(const mf_problem *problem, uint32_t agent);

mf_found mf_search_run(mf_search *search, const mf_query *query);

#endif
