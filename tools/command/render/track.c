#include "track.h"

#include "formats/failure.h"

#include <math.h>
#include <stdlib.h>

#define DEGREES_PER_RADIAN (180 / 3.141592653589793)

typedef struct recorder {
    const mapf_graph *graph;
    const mapf_robot_spec *spec;
    keyframe *frames;
    size_t count;
} recorder;

mapf_status tracker_init(tracker *self, const render_input *input, mapf_error *error)
{
    size_t steps = input->run ? run_steps(input->run) : (size_t)mapf_plan_makespan(input->plan);
    *self = (tracker){input, NULL, calloc(steps + 1, sizeof *self->frames)};
    if (!self->frames ||
        (!input->run && mapf_timeline_create(input->instance, input->plan, &self->timeline, NULL) ==
                            MAPF_ERROR_NO_MEMORY)) {
        return mff_fail_no_memory(error);
    }
    return MAPF_OK;
}

void tracker_free(tracker *self)
{
    mapf_timeline_free(self->timeline);
    free(self->frames);
}

static run_pose standing(mapf_vertex vertex, double heading)
{
    return (run_pose){vertex, vertex, 0, heading};
}

/* A robot that is not said to face any way faces the way that it last drove. */
static double heading_after(const recorder *self, run_pose before, run_pose after)
{
    if (!isnan(after.heading)) {
        return after.heading;
    }
    mapf_point from = mapf_graph_position(self->graph, before.from);
    mapf_point to = mapf_graph_position(self->graph, after.to);
    return from.x == to.x && from.y == to.y
               ? before.heading
               : atan2(to.y - from.y, to.x - from.x) * DEGREES_PER_RADIAN;
}

/* Waits are joined, and so are the steps along one edge. */
static void record(recorder *self, uint32_t step, mapf_action_kind kind, run_pose pose)
{
    keyframe *last = &self->frames[self->count - 1];
    if (step == last->step) {
        return;
    }
    pose.heading = heading_after(self, last->pose, pose);
    bool is_on_edge = last->pose.from != last->pose.to;
    bool goes_on = kind == MAPF_ACTION_WAIT || (kind == MAPF_ACTION_DRIVE && is_on_edge);
    self->count += self->count == 1 || kind != last->kind || !goes_on;
    self->frames[self->count - 1] = (keyframe){step, kind, pose};
}

static void begin(recorder *self, run_pose pose)
{
    self->frames[self->count++] = (keyframe){0, MAPF_ACTION_WAIT, pose};
}

static void follow_timeline(recorder *self, const mapf_timeline *timeline, size_t agent)
{
    mapf_pose first = mapf_timeline_pose(timeline, agent, 0);
    begin(self, standing(first.from, first.heading));
    for (size_t i = 0; mapf_timeline_action(timeline, agent, i); i++) {
        const mapf_action *action = mapf_timeline_action(timeline, agent, i);
        record(self, action->end, action->kind, standing(action->to, action->heading));
    }
}

/* Without a timeline, turns and stops look like waits. */
static void follow_path(recorder *self, const render_input *input, size_t agent)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(input->plan, agent, &length);
    uint32_t pace = self->spec->pace > 0 ? self->spec->pace : 1;
    begin(self, standing(path[0], mapf_instance_start_heading(input->instance, agent)));
    for (uint32_t step = 1; step < length; step++) {
        if (path[step] != path[step - 1]) {
            uint32_t needed = mapf_graph_steps(self->graph, path[step - 1], path[step]) * pace;
            uint32_t stood = step - self->frames[self->count - 1].step;
            uint32_t taken = needed == 0 ? 1 : needed;
            record(self, step - (taken < stood ? taken : stood), MAPF_ACTION_WAIT,
                   standing(path[step - 1], MAPF_ANY_HEADING));
            record(self, step, MAPF_ACTION_DRIVE, standing(path[step], MAPF_ANY_HEADING));
        }
    }
    record(self, (uint32_t)length - 1, MAPF_ACTION_WAIT,
           standing(path[length - 1], MAPF_ANY_HEADING));
}

static mapf_action_kind kind_between(run_pose before, run_pose after)
{
    if (before.from != after.from || before.to != after.to || before.share != after.share) {
        return MAPF_ACTION_DRIVE;
    }
    return fabs(before.heading - after.heading) > 0 ? MAPF_ACTION_TURN : MAPF_ACTION_WAIT;
}

static void follow_run(recorder *self, const fleet_run *run, size_t robot)
{
    run_pose before = run_pose_at(run, robot, 0);
    begin(self, before);
    for (uint32_t step = 1; step <= run_steps(run); step++) {
        run_pose pose = run_pose_at(run, robot, step);
        record(self, step, kind_between(before, pose), pose);
        before = pose;
    }
}

track tracker_follow(const tracker *self, size_t agent)
{
    const render_input *input = self->input;
    recorder way = {input->problem->graph,
                    mapf_robot_type_spec(mapf_instance_type(input->instance, agent)), self->frames,
                    0};
    if (input->run) {
        follow_run(&way, input->run, agent);
    } else if (self->timeline) {
        follow_timeline(&way, self->timeline, agent);
    } else {
        follow_path(&way, input, agent);
    }
    /* The robots of the classic problem are points, with no front. */
    bool has_front =
        way.spec->turn_steps > 0 || way.spec->radius > 0 || input->problem->unit_metres > 0;
    for (size_t i = 0; i < way.count && !has_front; i++) {
        way.frames[i].pose.heading = MAPF_ANY_HEADING;
    }
    return (track){way.frames, way.count};
}
