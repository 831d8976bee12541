/* How the default solver divides its counted work, by what is closing the gap. */
#ifndef MF_SHARES_H
#define MF_SHARES_H

#include <stdbool.h>

typedef enum mf_task {
    MF_TASK_BUILD,   /* prioritized planning */
    MF_TASK_CROWD,   /* LaCAM, or what stands in for it (primal/fallback.h) */
    MF_TASK_IMPROVE, /* LNS */
    MF_TASK_BOUND,   /* EECBS at w = 1 */
    MF_TASK_SEEK,    /* EECBS at the host's w */
    MF_TASK_SETTLE,  /* independence detection */
    MF_TASK_PRICE,   /* the price bound */
    MF_TASK_GROUP,   /* CBS on disjoint groups */
    MF_TASK_COUNT
} mf_task;

typedef struct mf_account {
    double share; /* 0 while the task is off */
    double due;   /* work over share, ahead of the task that is furthest behind */
    double work;
    double recent_work; /* these two fade as the task works on */
    double recent_gain;
} mf_account;

/* Zero it to start. */
typedef struct mf_shares {
    mf_account accounts[MF_TASK_COUNT];
} mf_shares;

/* What the price bound may bring. */
typedef struct mf_price_prospect {
    bool is_open;      /* it has room */
    bool is_in_front;  /* the best bound is its own, so its start is paid for */
    double hoped_rate; /* in steps for a unit of work, until it has shown its own; then 0 */
    double start_work; /* before its first gain */
    double lag;        /* the steps by which it is below the best bound */
} mf_price_prospect;

typedef struct mf_situation {
    bool has_plan;       /* from any source */
    bool can_improve;    /* the shared plan is whole */
    bool needs_fallback; /* prioritized planning is in trouble */
    bool trees_are_full; /* they have used up their memory */
    bool is_within_w;    /* and the host asked to go on */
    bool wants_optimum;  /* only the optimum will do */
    bool has_root_bound; /* the tree at w = 1 has shown what it can do */
    bool is_far;         /* the gap is more than a bound could be expected to close */
    double crowd_share;  /* what LaCAM gets while it is needed */
    double gap;          /* by how many steps the best cost must still fall */
    double loops;        /* how many streaks long prioritized planning has been in a loop */
    double focus;        /* the part of the delay that falls on the meta-agent at hand */
    double group_work;   /* that has gone into the group at hand */
    double set_up_work;  /* of a task's first step, in page faults that are not counted */
    mf_price_prospect prices;
    unsigned threads;
} mf_situation;

/* Sets the shares for `situation`, and returns the task that is furthest behind on its own. */
mf_task mf_shares_next(mf_shares *shares, const mf_situation *situation);

void mf_shares_charge(mf_shares *shares, mf_task task, double work);

/* Notes that `task` closed so many steps of the gap. */
void mf_shares_credit(mf_shares *shares, mf_task task, double gain);

#endif
