/* A run as SMIL animation, which plays even where an SVG is shown as an image with no scripts. */
#include "markup.h"
#include "svg_parts.h"

#include <math.h>

enum { STEPS_PER_SECOND = 5, LONGEST_SECONDS = 60 };

/* An animation has a list of times and one of values, so each walk is made twice. */
typedef struct key_writer {
    FILE *out;
    const scene *view;
    bool writes_times;
    size_t count;
} key_writer;

typedef void key_walk(key_writer *keys, size_t robot);

/* A turn has an angle for `x`, and no `y`. */
static void put_key(key_writer *keys, double step, long x, const long *y)
{
    const double steps = run_steps(keys->view->input->run);
    markup_print(keys->out, "%s", keys->count++ > 0 ? ";" : "");
    if (keys->writes_times) {
        markup_print(keys->out, "%.*g", (int)ceil(log10(steps)) + 1, step / steps);
    } else if (y) {
        markup_print(keys->out, "%ld %ld", x, *y);
    } else {
        markup_print(keys->out, "%ld", x);
    }
}

static void put_point(key_writer *keys, double step, scene_point at)
{
    put_key(keys, step, at.x, &at.y);
}

static void animate(FILE *out, const scene *view, size_t robot, const char *attributes,
                    key_walk *walk)
{
    const double steps = run_steps(view->input->run);
    if (steps == 0) {
        return;
    }
    markup_print(out,
                 "<animateTransform attributeName=\"transform\" %s dur=\"%gs\""
                 " repeatCount=\"indefinite\" keyTimes=\"",
                 attributes, fmin(steps / STEPS_PER_SECOND, LONGEST_SECONDS));
    walk(&(key_writer){out, view, true, 0}, robot);
    markup_print(out, "\" values=\"");
    walk(&(key_writer){out, view, false, 0}, robot);
    markup_print(out, "\"/>");
}

/* A robot that rides a lift is shown where it got in. */
static scene_point point_of(const scene *view, run_pose pose)
{
    const scene_point from = scene_position(view, pose.from);
    const scene_point to = scene_position(view, pose.to);
    const double share =
        scene_level(view, pose.from) == scene_level(view, pose.to) ? pose.share : 0;
    return (scene_point){from.x + lround(share * (double)(to.x - from.x)),
                         from.y + lround(share * (double)(to.y - from.y))};
}

static bool ends_a_ride(const scene *view, const keyframe *frame)
{
    return scene_level(view, frame[-1].pose.from) != scene_level(view, frame->pose.from);
}

/* Whether the robot passes a keyframe at an unchanged velocity, so that it needs no key. */
static bool is_passed(const scene *view, const keyframe *frame)
{
    const scene_point before = point_of(view, frame[-1].pose);
    const scene_point at = point_of(view, frame->pose);
    const scene_point after = point_of(view, frame[1].pose);
    const int64_t since = frame->step - frame[-1].step;
    const int64_t until = frame[1].step - frame->step;
    return (at.x - before.x) * until == (after.x - at.x) * since &&
           (at.y - before.y) * until == (after.y - at.y) * since && !ends_a_ride(view, frame + 1);
}

static void walk_places(key_writer *keys, size_t robot)
{
    const scene *view = keys->view;
    const track way = tracker_follow(&view->tracks, robot);
    for (size_t i = 0; i < way.count; i++) {
        const keyframe *frame = &way.frames[i];
        if (i > 0 && ends_a_ride(view, frame)) {
            put_point(keys, frame->step, point_of(view, frame[-1].pose));
        }
        if (i == 0 || i + 1 == way.count || !is_passed(view, frame)) {
            put_point(keys, frame->step, point_of(view, frame->pose));
        }
    }
}

/* The way that a robot first faces, which may show only once it drives; NaN if it never does. */
static double first_heading(track way)
{
    size_t i = 0;
    while (i + 1 < way.count && isnan(way.frames[i].pose.heading)) {
        i++;
    }
    return way.frames[i].pose.heading;
}

/* Angles go on past a full circle, so that each turn takes the short way. */
static void walk_angles(key_writer *keys, size_t robot)
{
    const track way = tracker_follow(&keys->view->tracks, robot);
    long angle = scene_angle(keys->view, first_heading(way));
    put_key(keys, 0, angle, NULL);
    for (const keyframe *frame = way.frames + 1; frame < way.frames + way.count; frame++) {
        const double heading = frame->pose.heading;
        const double wanted = (double)(isnan(heading) ? angle : scene_angle(keys->view, heading));
        const long turn = lround(remainder(wanted - (double)angle, 360));
        if (turn != 0) {
            put_key(keys, frame[-1].step, angle, NULL);
            angle += turn;
            put_key(keys, frame[frame->kind == MAPF_ACTION_TURN ? 0 : -1].step, angle, NULL);
        }
    }
    put_key(keys, way.frames[way.count - 1].step, angle, NULL);
}

void svg_draw_moving_robot(FILE *out, const figure *self, size_t robot)
{
    const scene *view = self->view;
    const track way = tracker_follow(&view->tracks, robot);
    const scene_point at = point_of(view, way.frames[0].pose);
    const double heading = first_heading(way);
    markup_print(out, "<g transform=\"translate(%ld %ld)\">", at.x, at.y);
    figure_draw_name(out, self, robot);
    animate(out, view, robot, "type=\"translate\"", walk_places);
    markup_print(out, "<circle r=\"%ld\" fill=\"%s\"/>", figure_radius(self, robot),
                 scene_colour(robot));
    if (!isnan(heading)) {
        markup_print(out, "<g transform=\"rotate(%ld)\">", scene_angle(view, heading));
        animate(out, view, robot, "type=\"rotate\"", walk_angles);
        figure_draw_front(out, self, robot, "");
        markup_print(out, "</g>");
    }
    markup_print(out, "</g>\n");
}

/* Returns the robot's first goal from `index` on, or the number of goals. */
static size_t next_goal(const goal_list *goals, size_t robot, size_t index)
{
    while (index < goals->count && goals->items[index].robot != robot) {
        index++;
    }
    return index;
}

static scene_point goal_point(const scene *view, run_goal goal)
{
    return scene_position(view, run_pose_at(view->input->run, goal.robot, goal.step).from);
}

/* A run lists only the goals that were done. After a robot's last, its mark leaves the picture. */
static void walk_goals(key_writer *keys, size_t robot)
{
    const goal_list *goals = &keys->view->input->run->goals;
    uint32_t since = 0;
    for (size_t i = next_goal(goals, robot, 0); i < goals->count;
         i = next_goal(goals, robot, i + 1)) {
        put_point(keys, since, goal_point(keys->view, goals->items[i]));
        since = goals->items[i].step;
    }
    put_point(keys, since, (scene_point){0, -keys->view->width - keys->view->height});
}

void svg_draw_moving_goal(FILE *out, const figure *self, size_t robot)
{
    const goal_list *goals = &self->view->input->run->goals;
    const size_t first = next_goal(goals, robot, 0);
    if (first < goals->count) {
        const scene_point at = goal_point(self->view, goals->items[first]);
        markup_print(out, "<g transform=\"translate(%ld %ld)\">", at.x, at.y);
        animate(out, self->view, robot, "type=\"translate\" calcMode=\"discrete\"", walk_goals);
        figure_draw_goal(out, self, robot, (scene_point){0, 0});
        markup_print(out, "</g>\n");
    }
}
