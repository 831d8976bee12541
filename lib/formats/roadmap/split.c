/* Splitting long edges, so that robots can follow each other along a lane. */
#include "formats/roadmap/links.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_NEW_VERTICES = 4000000 };

/* The vertices within a link are numbered from the lower of its ends, for both directions. */
typedef struct inside {
    mapf_vertex first;
    uint32_t count;
} inside;

typedef struct splitter {
    mff_roadmap *map;
    const mff_links *whole;
    inside *insides; /* by link */
    mff_links pieces;
} splitter;

static double count_inside(const splitter *split, const mff_link *link)
{
    const mff_place *places = split->map->places.items;
    if (link->keeps_whole || places[link->ends.from].level != places[link->ends.to].level) {
        return 0;
    }
    double metres = mff_metres_between(split->map, link->ends);
    return fmax(ceil(metres / split->map->in->options->layout.split - 1e-6) - 1, 0);
}

static inside add_inside(const splitter *split, mapf_edge ends, uint32_t count)
{
    mff_roadmap *map = split->map;
    mapf_vertex low = ends.from < ends.to ? ends.from : ends.to;
    mapf_vertex high = ends.from < ends.to ? ends.to : ends.from;
    inside added = {(mapf_vertex)map->places.count, count};
    for (uint32_t i = 1; i <= count && mff_ok(map->in); i++) {
        const char *const *names = map->in->problem->vertices.names;
        mff_place place = map->places.items[low];
        mapf_point end = map->places.items[high].point;
        place.point.x += (end.x - place.point.x) * i / (count + 1);
        place.point.y += (end.y - place.point.y) * i / (count + 1);
        place.users = 0;
        char name[256];
        if (snprintf(name, sizeof name, "%s~%s~%u", names[low], names[high], i) >= 256) {
            (void)snprintf(name, sizeof name, "~%zu", map->places.count);
        }
        mff_add_vertex(map, NULL, name, place);
    }
    return added;
}

static const mff_link *find_link(const mff_links *links, mapf_edge ends)
{
    return bsearch(&ends, links->items, links->count, sizeof(mff_link), mff_by_ends);
}

static void split_link(splitter *split, size_t index)
{
    const mff_link *links = split->whole->items;
    mff_link piece = links[index];
    bool rises = piece.ends.from < piece.ends.to;
    uint32_t count = (uint32_t)count_inside(split, &piece);
    const mff_link *back = find_link(split->whole, (mapf_edge){piece.ends.to, piece.ends.from});
    inside within = back && split->insides[back - links].count == count
                        ? split->insides[back - links]
                        : add_inside(split, piece.ends, count);
    split->insides[index] = within;
    piece.steps /= count + 1;
    piece.name = count > 0 ? NULL : piece.name;
    for (uint32_t i = 0; i <= count && mff_ok(split->map->in); i++) {
        piece.ends.to =
            i == count ? links[index].ends.to : within.first + (rises ? i : count - 1 - i);
        mff_allocated(split->map->in, MFF_PUSH(split->pieces, piece));
        piece.ends.from = piece.ends.to;
    }
}

static int by_number(const void *one, const void *other)
{
    return MFF_COMPARE(*(const mapf_vertex *)one, *(const mapf_vertex *)other);
}

static size_t first_link_from(const mff_links *links, mapf_vertex from)
{
    size_t low = 0;
    for (size_t high = links->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        bool is_before = links->items[middle].ends.from < from;
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

/* What lies between two vertices of a zone is in the zone. */
static void widen_zone(const splitter *split, size_t zone, mapf_vertex from)
{
    mff_groups *zones = &split->map->in->problem->zones;
    const mapf_zone set = zones->sets[zone];
    const mff_links *links = split->whole;
    for (size_t i = first_link_from(links, from);
         i < links->count && links->items[i].ends.from == from; i++) {
        bool is_within = bsearch(&links->items[i].ends.to, set.vertices, set.vertex_count,
                                 sizeof from, by_number) != NULL;
        for (uint32_t j = 0; is_within && j < split->insides[i].count; j++) {
            mff_join(split->map->in, zones, zone, split->insides[i].first + j);
        }
    }
}

static void widen_zones(const splitter *split)
{
    mff_groups *zones = &split->map->in->problem->zones;
    mff_allocated(split->map->in, mff_groups_gather(zones));
    for (size_t zone = 0; zone < zones->names.count && mff_ok(split->map->in); zone++) {
        for (size_t i = 0; i < zones->sets[zone].vertex_count; i++) {
            widen_zone(split, zone, zones->sets[zone].vertices[i]);
        }
    }
}

void mff_split_links(mff_roadmap *map, mff_links *links)
{
    splitter split = {map, links, calloc(links->count + 1, sizeof(inside)), {NULL, 0, 0}};
    double total = 0;
    for (size_t i = 0; i < links->count; i++) {
        total += count_inside(&split, &links->items[i]);
    }
    if (total > MAX_NEW_VERTICES) {
        mff_fail_at(map->in, NULL, MAPF_ERROR_TOO_LARGE,
                    "splitting would add more edges than the limit of %d", MAX_NEW_VERTICES);
    }
    mff_allocated(map->in, split.insides != NULL);
    for (size_t i = 0; split.insides && i < links->count && mff_ok(map->in); i++) {
        split_link(&split, i);
    }
    if (split.insides && split.pieces.count > 0) {
        widen_zones(&split);
        qsort(split.pieces.items, split.pieces.count, sizeof(mff_link), mff_by_ends);
    }
    free(split.insides);
    free(links->items);
    *links = split.pieces;
}
