/* The oracle's plan checker. */
#include "oracle/discs.h"
#include "oracle/pose.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_READINGS = 1024 };

/* A path does not say when its robot turns and stops. These are all the poses that it may be in. */
typedef struct readings {
    int count;
    pose poses[MAX_READINGS];
} readings;

static bool are_equal(const void *one, const void *two, size_t bytes)
{
    return memcmp(one, two, bytes) == 0;
}

static void add_reading(readings *all, pose now, stance seen)
{
    bool is_new = are_equal(&now.at, &seen, sizeof seen);
    for (int i = 0; i < all->count && is_new; i++) {
        is_new = !are_equal(&all->poses[i], &now, sizeof now);
    }
    if (is_new && all->count == MAX_READINGS) {
        abort();
    }
    if (is_new) {
        all->poses[all->count++] = now;
    }
}

static void read_on(const puzzle *problem, int agent, const readings *before, stance seen,
                    readings *after)
{
    after->count = 0;
    for (int i = 0; i < before->count; i++) {
        pose next[MAX_NEXT_POSES];
        for (int left = next_poses(problem, agent, before->poses[i], next); left > 0; left--) {
            add_reading(after, next[left - 1], seen);
        }
    }
}

static bool may_be_done(const puzzle *problem, int agent, const readings *all)
{
    bool done = false;
    for (int i = 0; i < all->count && !done; i++) {
        done = pose_is_done(problem, agent, all->poses[i]);
    }
    return done;
}

static const char *route_fault(const puzzle *problem, int agent, const route *path)
{
    readings sides[2] = {0};
    const readings *last = &sides[0];
    bool idles = false;
    add_reading(&sides[0], first_pose(problem, agent), agent_stance(problem, agent, path, 0));
    for (int step = 1; step < path->length; step++) {
        stance seen = agent_stance(problem, agent, path, step);
        idles = seen.steps == 0 && may_be_done(problem, agent, last);
        read_on(problem, agent, last, seen, &sides[step % 2]);
        last = &sides[step % 2];
    }
    if (last->count == 0) {
        return "a robot cannot follow its path from its start";
    }
    if (!may_be_done(problem, agent, last)) {
        return "a path ends before its robot is done";
    }
    return idles ? "a path goes on after its robot is done" : NULL;
}

/* The agents are numbered first, and then the reserved robots. */
static stance stance_of(const puzzle *problem, const schedule *plan, int who, int step)
{
    return who < problem->agent_count
               ? agent_stance(problem, who, &plan->routes[who], step)
               : robot_stance(problem, &problem->robots[who - problem->agent_count], step);
}

static const char *step_fault(const puzzle *problem, const schedule *plan, int agent, int step,
                              bool by_rule)
{
    stance was = stance_of(problem, plan, agent, step - 1);
    stance is = stance_of(problem, plan, agent, step);
    if (!puzzle_allows(problem, is, step, by_rule)) {
        return "an agent meets a closure or a reserved robot";
    }
    for (int other = agent + 1; other < problem->agent_count + problem->robot_count; other++) {
        stance other_was = stance_of(problem, plan, other, step - 1);
        stance other_is = stance_of(problem, plan, other, step);
        if (stances_clash(problem, is, other_is, by_rule) ||
            (problem->no_following && (stances_clash(problem, is, other_was, by_rule) ||
                                       stances_clash(problem, was, other_is, by_rule)))) {
            return "two robots are in conflict";
        }
        if (discs_overlap(problem, is, other_is, was.to != NOWHERE && other_was.to != NOWHERE)) {
            return "two discs overlap";
        }
    }
    return NULL;
}

static const char *find_fault(const puzzle *problem, const schedule *plan, bool by_rule)
{
    const char *fault = NULL;
    int end = puzzle_horizon(problem);
    for (int agent = 0; agent < problem->agent_count && !fault; agent++) {
        fault = route_fault(problem, agent, &plan->routes[agent]);
        end = plan->routes[agent].length > end ? plan->routes[agent].length : end;
    }
    for (int step = 0; step <= end + 1 && !fault; step++) {
        for (int agent = 0; agent < problem->agent_count && !fault; agent++) {
            fault = step_fault(problem, plan, agent, step, by_rule);
        }
    }
    return fault;
}

const char *schedule_fault(const puzzle *problem, const schedule *plan)
{
    return find_fault(problem, plan, false);
}

const char *schedule_fault_by_rule(const puzzle *problem, const schedule *plan)
{
    const char *fault = find_fault(problem, plan, false);
    if (!fault && puzzle_has_discs(problem) && find_fault(problem, plan, true)) {
        return "two discs keep apart, but not by the rule";
    }
    return fault;
}
