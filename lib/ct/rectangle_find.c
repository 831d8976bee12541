#include "ct/rectangle.h"

/* The last step up to which `path` moves straight away from where it is at `time`. */
static uint32_t end_of_run(const mf_cell *cells, mf_path path, uint32_t time,
                           const mf_rectangle *rectangle)
{
    uint32_t end = time;
    for (; end < path.cost; end++) {
        mf_offset here = mf_rectangle_offset(rectangle, cells[path.steps[end]]);
        mf_offset next = mf_rectangle_offset(rectangle, cells[path.steps[end + 1]]);
        if (next.along[0] + next.along[1] != here.along[0] + here.along[1] + 1) {
            break;
        }
    }
    return end;
}

/* Sets the axes by the two moves into the conflict, which must be at right angles. */
static bool orient(const mf_cell *cells, const mf_encounter *encounter, mf_rectangle *rectangle)
{
    uint32_t time = encounter->conflict.time;
    mf_cell origin = cells[encounter->conflict.vertex];
    mf_cell before[2];
    for (int side = 0; side < 2; side++) {
        mf_path path = encounter->roles[side]->path;
        if (time == 0 || time > path.cost || path.steps[time] != encounter->conflict.vertex) {
            return false;
        }
        before[side] = cells[path.steps[time - 1]];
    }
    int crosser = before[0].x != origin.x ? 0 : 1;
    *rectangle = (mf_rectangle){
        .origin = origin,
        .signs = {origin.x - before[crosser].x, origin.y - before[1 - crosser].y},
        .time = time,
        .crosser = crosser,
    };
    return rectangle->signs[0] != 0 && rectangle->signs[1] != 0 &&
           mf_cell_distance(before[0], before[1]) == 2;
}

/* How far along `axis` the run from `time` to `end` gets, while within `limit` on the other. */
static int reach_within(const mf_cell *cells, mf_path path, uint32_t end,
                        const mf_rectangle *rectangle, int axis, int limit)
{
    mf_offset at = mf_rectangle_offset(rectangle, cells[path.steps[end]]);
    while (at.along[1 - axis] > limit) {
        at = mf_rectangle_offset(rectangle, cells[path.steps[--end]]);
    }
    return at.along[axis];
}

bool mf_rectangle_find(const mf_problem *problem, const mf_encounter *encounter,
                       mf_rectangle *rectangle)
{
    const mf_cell *cells = problem->graph->cells;
    if (!cells || encounter->conflict.from != MAPF_NO_VERTEX ||
        encounter->roles[0]->path.cost != encounter->roles[0]->bound ||
        encounter->roles[1]->path.cost != encounter->roles[1]->bound ||
        !orient(cells, encounter, rectangle)) {
        return false;
    }
    mf_path paths[2]; /* by the axis along which each crosses */
    uint32_t ends[2];
    mf_offset last[2];
    for (int axis = 0; axis < 2; axis++) {
        paths[axis] = encounter->roles[rectangle->crosser ^ axis]->path;
        ends[axis] = end_of_run(cells, paths[axis], rectangle->time, rectangle);
        last[axis] = mf_rectangle_offset(rectangle, cells[paths[axis].steps[ends[axis]]]);
    }

    /* Shrink the far corner until each path leaves through its own border. */
    int *far = rectangle->far.along;
    far[0] = MF_MIN(last[0].along[0], last[1].along[0]);
    far[1] = MF_MIN(last[0].along[1], last[1].along[1]);
    for (int axis = 0, settled = 0; settled < 2; axis = 1 - axis) {
        int reach = reach_within(cells, paths[axis], ends[axis], rectangle, axis, far[1 - axis]);
        settled = reach >= far[axis] ? settled + 1 : 1;
        far[axis] = MF_MIN(far[axis], reach);
    }
    for (int axis = 0; axis < 2; axis++) {
        bool is_cut = far[1 - axis] == last[axis].along[1 - axis];
        rectangle->cut_at[rectangle->crosser ^ axis] = is_cut ? ends[axis] : MF_NEVER;
    }
    return true;
}
