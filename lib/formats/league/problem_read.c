/* The problems of the League of Robot Runners: a few keys in JSON, which name three files. */
#include "formats/layouts/layouts.h"
#include "formats/league/locations.h"

#include <mapf/fleet.h>
#include <mapf/io.h>

static void read_dealing(mff_reader *in, const tree_node *root, mff_league *league)
{
    /* The League's manual has the hyphen, and its program the underscore. */
    static const char *const names[] = {"roundrobin", "roundrobin_fixed", "roundrobin-fixed",
                                        "greedy", NULL};
    static const mff_dealing dealings[] = {MFF_ROUND_ROBIN, MFF_ROUND_ROBIN_FIXED,
                                           MFF_ROUND_ROBIN_FIXED, MFF_GREEDY};
    const tree_node *reveal = mff_get(in, root, "numTasksReveal");
    if (mff_get(in, root, "version")) {
        league->dealing = MFF_POOL;
        league->reveal = mff_positive(in, reveal, 1);
    } else {
        league->dealing =
            dealings[mff_choice(in, mff_need(in, root, "taskAssignmentStrategy"), names, 0)];
        league->reveal = mff_whole(in, reveal, 1, MAPF_MAX_STOPS, 1);
    }
    if (league->reveal > MAPF_MAX_STOPS) {
        mff_refuse(in, reveal, "expected at most %u open tasks a robot", MAPF_MAX_STOPS);
    }
    if (mff_get(in, root, "delayConfig") || mff_get(in, root, "agentCounter")) {
        mff_warn(in, NULL, "the ticks, sizes and delays of 2026 are left out; it runs as in 2024");
    }
}

static void read_map(mff_reader *in, const tree_node *name)
{
    mff_problem *problem = in->problem;
    problem->map_path = problem->found_map_path = mff_named_file(in, name, "a map");
    if (mff_ok(in)) {
        mff_blame(in, name,
                  mapf_graph_read_map(problem->map_path, NULL, &problem->graph, &in->cause));
    }
    if (mff_ok(in)) {
        mff_blame(in, NULL,
                  mff_problem_create_instance(problem, in->options->layout.rules, &in->cause));
    }
    if (mff_ok(in)) {
        mapf_robot_spec spec = {.turn_steps = 1};
        mff_blame(in, NULL, mff_problem_add_type(problem, "robot", spec, in->options, &in->cause));
    }
}

static void read_locations(mff_reader *in, const tree_node *name, mff_locations *list, size_t most)
{
    list->path = mff_named_file(in, name, "locations");
    if (mff_ok(in)) {
        mff_blame(in, name, mff_locations_read(list, in->problem, most, &in->cause));
    }
}

void mff_read_league(mff_reader *in)
{
    const tree_node *root = in->tree->nodes;
    mff_league *league = &in->problem->league;
    const tree_node *size = mff_need(in, root, "teamSize");
    const tree_node *tasks = mff_need(in, root, "taskFile");
    league->team_size = mff_whole(in, size, 1, MAPF_FLEET_MAX_ROBOTS, 1);
    read_dealing(in, root, league);
    read_map(in, mff_need(in, root, "mapFile"));
    read_locations(in, mff_need(in, root, "agentFile"), &league->starts, 1);
    read_locations(in, tasks, &league->tasks, league->dealing == MFF_POOL ? MAPF_MAX_STOPS : 1);
    if (league->starts.ends.count < league->team_size) {
        mff_refuse(in, size, "the team has %zu robots, but the agents file only %zu",
                   league->team_size, league->starts.ends.count);
    }
    if (league->tasks.ends.count == 0) {
        mff_refuse(in, tasks, "the tasks file has no task");
    }
    mff_warn_of_other_keys(in, root, "the problem",
                           " mapFile agentFile taskFile teamSize numTasksReveal version "
                           "taskAssignmentStrategy agentCounter agentSize delayConfig ");
}
