#include "run/goals.h"

#include "failure.h"

#include <stdlib.h>

/* The robots' queues of 2023, each a ring of `length` tasks. */
typedef struct queues {
    const mff_league *league;
    size_t length;
    size_t *tasks;
    size_t *done; /* by robot */
    size_t next;  /* the first task not yet dealt, under `greedy` */
} queues;

static size_t task_for(queues *all, size_t robot, size_t round)
{
    return all->league->dealing == MFF_GREEDY ? all->next++
                                              : round * all->league->team_size + robot;
}

static bool is_on_stop(const fleet_run *run, const mff_league *league, run_goal goal, size_t stop)
{
    size_t count = 0;
    const mapf_vertex *stops = mff_league_task(league, goal.task, &count);
    run_pose pose = run_pose_at(run, goal.robot, goal.step);
    return stop < count && pose.from == stops[stop] && pose.to == pose.from;
}

static bool tally_robot(queues *all, const fleet_run *run, run_goal goal, goal_list *goals)
{
    const mff_league *league = all->league;
    size_t *head = &all->tasks[goal.robot * all->length + all->done[goal.robot] % all->length];
    goal.task = (uint32_t)*head;
    if ((league->dealing != MFF_ROUND_ROBIN && *head >= league->tasks.ends.count) ||
        !is_on_stop(run, league, goal, 0)) {
        return true;
    }
    *head = task_for(all, goal.robot, all->done[goal.robot]++ + all->length);
    return MFF_PUSH(*goals, goal);
}

mapf_status tally_goals(const fleet_run *run, const mff_league *league, goal_list *goals,
                        mapf_error *error)
{
    queues all = {league, (size_t)league->reveal, NULL, NULL, 0};
    all.tasks = calloc(run->robot_count * all.length, sizeof *all.tasks);
    all.done = calloc(run->robot_count, sizeof *all.done);
    bool worked = all.tasks && all.done;
    for (size_t i = 0; worked && i < run->robot_count * all.length; i++) {
        all.tasks[i] = task_for(&all, i / all.length, i % all.length);
    }
    for (uint32_t step = 1; worked && step <= run_steps(run); step++) {
        for (uint32_t robot = 0; worked && robot < run->robot_count; robot++) {
            worked = tally_robot(&all, run, (run_goal){step, robot, 0}, goals);
        }
    }
    free(all.tasks);
    free(all.done);
    return worked ? MAPF_OK : mff_fail_no_memory(error);
}

static mapf_status check_goals_of_2023(const fleet_run *run, const mff_league *league,
                                       mapf_error *error)
{
    goal_list earned = {0};
    const goal_list *listed = &run->goals;
    mapf_status status = tally_goals(run, league, &earned, error);
    for (size_t i = 0; status == MAPF_OK && (i < earned.count || i < listed->count); i++) {
        run_goal none = {UINT32_MAX, UINT32_MAX, 0};
        run_goal due = i < earned.count ? earned.items[i] : none;
        run_goal said = i < listed->count ? listed->items[i] : none;
        int order = said.step != due.step ? MFF_COMPARE(said.step, due.step)
                                          : MFF_COMPARE(said.robot, due.robot);
        if (order != 0) {
            status = order < 0
                         ? run_fault(error, said.robot, said.step, "is not on its goal")
                         : run_fault(error, due.robot, due.step, "does a goal that is not listed");
        }
    }
    free(earned.items);
    return status;
}

typedef struct progress {
    uint32_t task;
    uint32_t stops_made; /* 0 between tasks */
    uint32_t last_step;
} progress;

typedef struct ledger {
    progress *robots;
    bool *is_taken;  /* by task */
    size_t finished; /* so far */
    size_t revealed; /* before this step */
} ledger;

static const char *fault_of_2024(ledger *book, const fleet_run *run, const mff_league *league,
                                 run_goal goal)
{
    progress *robot = &book->robots[goal.robot];
    if (goal.step == robot->last_step) {
        return "does a goal too soon";
    }
    if (robot->stops_made == 0 ? goal.task >= book->revealed || book->is_taken[goal.task]
                               : goal.task != robot->task) {
        return "works on a task that is not open to it";
    }
    if (!is_on_stop(run, league, goal, robot->stops_made)) {
        return "is not on its goal";
    }
    size_t count = 0;
    mff_league_task(league, goal.task, &count);
    uint32_t stops_made = robot->stops_made + 1;
    *robot = (progress){goal.task, stops_made < count ? stops_made : 0, goal.step};
    book->is_taken[goal.task] = true;
    book->finished += robot->stops_made == 0;
    return NULL;
}

static mapf_status check_goals_of_2024(const fleet_run *run, const mff_league *league,
                                       mapf_error *error)
{
    ledger book = {.robots = calloc(run->robot_count, sizeof *book.robots),
                   .is_taken =
                       calloc(mff_league_pool_size(league) + run->goals.count, sizeof(bool))};
    mapf_status status = book.robots && book.is_taken ? MAPF_OK : mff_fail_no_memory(error);
    for (size_t i = 0; status == MAPF_OK && i < run->goals.count; i++) {
        run_goal goal = run->goals.items[i];
        if (i == 0 || goal.step != run->goals.items[i - 1].step) {
            book.revealed = mff_league_pool_size(league) + book.finished;
        }
        const char *fault = fault_of_2024(&book, run, league, goal);
        status = fault ? run_fault(error, goal.robot, goal.step, fault) : MAPF_OK;
    }
    free(book.robots);
    free(book.is_taken);
    return status;
}

mapf_status check_goals(const fleet_run *run, const mff_league *league, mapf_error *error)
{
    return (league->dealing == MFF_POOL ? check_goals_of_2024 : check_goals_of_2023)(run, league,
                                                                                     error);
}
