/*
 * The default solver. Primal heuristics supply plans, the tree supplies the bound, and each gets a
 * share of the counted work by how fast it is closing the gap.
 */
#ifndef MF_SCHEDULE_H
#define MF_SCHEDULE_H

#include "primal/joint.h"
#include "primal/lacam.h"
#include "solve/crew.h"
#include "solve/prover.h"

typedef enum mf_task {
    MF_TASK_BUILD,   /* prioritized planning */
    MF_TASK_CROWD,   /* LaCAM */
    MF_TASK_IMPROVE, /* LNS */
    MF_TASK_PROVE,   /* EECBS */
    MF_TASK_SETTLE,  /* the joint search */
    MF_TASK_COUNT
} mf_task;

typedef struct mf_account {
    uint64_t work;
    double due;         /* work over share: the task with the least runs next */
    double recent_gain; /* how much of the gap it closed, fading as it works */
    double recent_work;
} mf_account;

/* Zero it before use. */
typedef struct mf_schedule {
    mf_report *report;
    mf_search *search;
    mf_crew crew;
    mf_lacam *lacam;
    mf_ees *tree;
    mf_joint *joint;
    mf_account accounts[MF_TASK_COUNT];
    mf_path *paths;         /* room for a view of the ledger */
    int64_t reported_cost;  /* the ledger's, when it was last reported */
    uint64_t reported_work; /* and the scope's work then */
} mf_schedule;

/* Returns once the report is settled. */
void mf_schedule_run(mf_schedule *schedule, mf_search *search, mf_report *report);

/* Once the budget is stopped: joins the threads, and reports the ledger's plan. */
void mf_schedule_finish(mf_schedule *schedule);

#endif
