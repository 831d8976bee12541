/* Where and when a search on a raster can be, as the crow flies. */
#ifndef MF_REACH_H
#define MF_REACH_H

#include "primal/raster.h"

enum { MF_LAST_BIT = MF_STRIP_CELLS - 1 };

/* Where a robot comes from. The first four are also the facings that such a drive needs. */
enum { MF_LEFT, MF_ABOVE, MF_RIGHT, MF_BELOW, MF_STAY, MF_ORIGINS };

/* Of a move between two adjacent cells. */
static inline int mf_origin_of(mf_cell from, mf_cell to)
{
    if (from.y == to.y) {
        return from.x < to.x ? MF_LEFT : MF_RIGHT;
    }
    return from.y < to.y ? MF_ABOVE : MF_BELOW;
}

typedef struct mf_reach {
    mf_cell from;
    mf_cell goal;
    uint32_t from_cell;
    uint32_t goal_cell;
    uint32_t first;    /* the step at which it is on `from` */
    uint32_t earliest; /* these two bound the step at which it ends */
    uint32_t latest;
} mf_reach;

/* The rest of the trip of an agent that has no path in the raster, after the steps `kept`. */
static inline mf_reach mf_reach_after(const mf_raster *raster, uint32_t agent, mf_path kept,
                                      uint32_t max_cost)
{
    const mf_cell *cells = raster->problem->graph->lattice.cells;
    mapf_vertex from = kept.steps[kept.cost];
    mapf_vertex goal = raster->problem->agents[agent].goal;
    mf_reach way = {cells[from], cells[goal], raster->cell_of[from], raster->cell_of[goal],
                    .first = kept.cost};
    way.earliest = MF_MAX(mf_raster_parking_time(raster, agent),
                          way.first + mf_cell_distance(way.from, way.goal));
    way.latest = MF_MIN(max_cost, raster->goal_kept_from[agent] - 1 - raster->problem->margin);
    return way;
}

/* From `first` to `last`, both included. It may be empty. */
typedef struct mf_range {
    int first;
    int last;
} mf_range;

MF_INLINE int mf_gap_to_strip(int x, int strip)
{
    int left = strip * MF_STRIP_CELLS;
    return MF_MAX(MF_MAX(left - x, x - left - MF_LAST_BIT), 0);
}

/* The rows of a strip that are near enough to both ends of the trip. */
MF_INLINE mf_range mf_rows_in_reach(const mf_raster *raster, const mf_reach *way, int strip,
                                    uint32_t time)
{
    int gone = (int)(time - way->first) - mf_gap_to_strip(way->from.x, strip);
    int left = (int)(way->latest - time) - mf_gap_to_strip(way->goal.x, strip);
    return (mf_range){
        MF_MAX(MF_MAX(way->from.y - gone, way->goal.y - left), 0),
        MF_MIN(MF_MIN(way->from.y + gone, way->goal.y + left), (int)raster->rows - 1)};
}

/* The path through `steps`, without the waits at its end. */
static inline mf_path mf_path_trimmed(const mapf_vertex *steps, uint32_t cost)
{
    while (cost > 0 && steps[cost - 1] == steps[cost]) {
        cost--;
    }
    return (mf_path){steps, cost};
}

#endif
