#include "formats/vda5050/source.h"

static const mapf_action *upcoming(const mff_source *source, size_t index)
{
    if (source->fleet) {
        size_t released = mapf_fleet_released_count(source->fleet, source->robot);
        return mapf_fleet_action(source->fleet, source->robot, released + index);
    }
    return mapf_timeline_action(source->timeline, source->robot, source->cursor + index);
}

bool mff_source_peek(const mff_source *source, size_t index, mapf_action *action)
{
    const mapf_action *found = upcoming(source, index);
    if (found) {
        *action = *found;
    }
    return found != NULL;
}

bool mff_source_ends_with(const mff_source *source, size_t index)
{
    return !source->fleet && !upcoming(source, index + 1);
}

/* An executor knows only of drives. The rest happens on a vertex that the robot holds. */
bool mff_source_may_release(const mff_source *source)
{
    if (source->fleet) {
        return mapf_fleet_next_action(source->fleet, source->robot) != NULL;
    }
    const mapf_action *next = upcoming(source, 0);
    return next && (next->kind != MAPF_ACTION_DRIVE ||
                    mapf_executor_next_vertex(source->executor, source->robot) == next->to);
}

mapf_status mff_source_release(mff_source *source, mapf_error *error)
{
    if (source->fleet) {
        return mapf_fleet_release(source->fleet, source->robot, error);
    }
    bool is_drive = upcoming(source, 0)->kind == MAPF_ACTION_DRIVE;
    source->cursor++;
    return is_drive ? mapf_executor_release(source->executor, source->robot, error) : MAPF_OK;
}

mapf_status mff_source_report_done(mff_source *source, mapf_action_kind kind, mapf_error *error)
{
    if (source->fleet) {
        return mapf_fleet_report_done(source->fleet, source->robot, error);
    }
    return kind == MAPF_ACTION_DRIVE
               ? mapf_executor_report_done(source->executor, source->robot, error)
               : MAPF_OK;
}

mapf_vertex mff_source_committed_vertex(const mff_source *source)
{
    if (!source->fleet) {
        return mapf_executor_committed_vertex(source->executor, source->robot);
    }
    size_t released = mapf_fleet_released_count(source->fleet, source->robot);
    return released > 0 ? mapf_fleet_action(source->fleet, source->robot, released - 1)->to
                        : mapf_fleet_pose(source->fleet, source->robot).from;
}
