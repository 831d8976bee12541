#include "formats/roadmap/links.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Unless told, robots are as fast as the highest limit, so that no limit makes a lane quicker. */
static double top_speed_of(const mff_roadmap *map)
{
    double asked = map->in->options->layout.speed;
    if (asked > 0 || map->top_speed > 0) {
        return asked > 0 ? asked : map->top_speed;
    }
    double speed = 1;
    for (size_t i = 0; i < map->lanes.count; i++) {
        speed = fmax(speed, map->lanes.items[i].speed_limit);
    }
    return speed;
}

static void time_lanes(mff_roadmap *map)
{
    double top_speed = top_speed_of(map);
    for (size_t i = 0; i < map->lanes.count; i++) {
        mff_lane *lane = &map->lanes.items[i];
        if (lane->steps == 0) {
            double metres = lane->metres > 0 ? lane->metres : mff_metres_between(map, lane->ends);
            double speed = lane->speed_share > 0 ? lane->speed_share * top_speed : top_speed;
            speed = lane->speed_limit > 0 ? fmin(lane->speed_limit, speed) : speed;
            lane->steps =
                fmax(metres / speed, lane->least_seconds) / map->in->problem->step_seconds;
        }
    }
}

/* Ties go by the names' addresses, which lie in one block in the order of the file. */
static int by_ends_then_steps(const void *one, const void *other)
{
    const mff_lane *a = one;
    const mff_lane *b = other;
    int order = mff_by_ends(a, b);
    order = order ? order : MFF_COMPARE(a->steps, b->steps);
    return order ? order : MFF_COMPARE((uintptr_t)a->name, (uintptr_t)b->name);
}

static void warn_of_lane(const mff_roadmap *map, const mff_lane *lane, const char *complaint)
{
    const char *const *names = map->in->problem->vertices.names;
    char subject[128];
    (void)snprintf(subject, sizeof subject, "%.28s to %.28s", names[lane->ends.from],
                   names[lane->ends.to]);
    mff_warn(map->in, lane->name ? lane->name : subject, "%s", complaint);
}

/* Each type takes its quickest lane. An edge has one time, so that of the slowest type counts. */
static void merge(const mff_roadmap *map, mff_link *link, const mff_lane *lane)
{
    mff_type_set user = (mff_type_set)1 << lane->type;
    bool is_slower = lane->steps > link->steps;
    if (link->users & user) {
        if (is_slower || lane->name) {
            warn_of_lane(map, lane, "of parallel edges only the quickest is kept, and not");
        }
        return;
    }
    if (is_slower) {
        warn_of_lane(map, lane,
                     "unless one part is read alone, every type takes as long as the slowest on "
                     "the edge");
    }
    link->users |= user;
    link->steps = lane->steps;
    link->keeps_whole |= lane->keeps_whole;
}

void mff_link_lanes(mff_roadmap *map, mff_links *links)
{
    if (map->lanes.count == 0 || !mff_allocated(map->in, MFF_RESERVE(*links, map->lanes.count))) {
        return;
    }
    time_lanes(map);
    qsort(map->lanes.items, map->lanes.count, sizeof(mff_lane), by_ends_then_steps);
    for (size_t i = 0; i < map->lanes.count; i++) {
        const mff_lane *lane = &map->lanes.items[i];
        if (lane->ends.from == lane->ends.to) {
            warn_of_lane(map, lane, "an edge that ends where it starts is left out");
        } else if (i > 0 && mff_by_ends(lane - 1, lane) == 0) {
            merge(map, &links->items[links->count - 1], lane);
        } else {
            links->items[links->count++] = (mff_link){lane->ends, (mff_type_set)1 << lane->type,
                                                      lane->steps, lane->keeps_whole, lane->name};
        }
    }
}
