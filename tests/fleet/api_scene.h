/* A small fleet for the tests of its calls, and ways to run it that watch for collisions. */
#ifndef TESTS_FLEET_API_SCENE_H
#define TESTS_FLEET_API_SCENE_H

#include "support/support.h"

typedef struct fleet_scene {
    test_allocator memory;
    mapf_graph *graph;
    mapf_robot_type *type;
    mapf_fleet *fleet;
    mapf_error error;
    size_t robot_count;
    bool following;
} fleet_scene;

extern fleet_scene scene;

/* Makes the scene's graph from a picture. */
void draw_floor(const char *picture);

/* Makes the fleet on the scene's graph. `spec` may be NULL for the default type. */
void open_fleet(const mapf_robot_spec *spec, unsigned rules);

/* Both, with a robot facing +x on each small letter, and a stop for it on its capital, if any. */
void set_scene(const char *picture, const mapf_robot_spec *spec, unsigned rules);

/* Frees all, and asserts that no memory is left. */
void strike_scene(void);

mapf_vertex at(uint32_t x, uint32_t y);
mapf_vertex vertex_of(size_t robot);
double statistic(mapf_fleet_stat_kind stat);

void add_robot(mapf_vertex vertex);
void send_to(size_t robot, mapf_vertex vertex, uint32_t dwell);

/* One tick of counted work. */
void plan(void);

/* Plans, and moves the robots by mapf_fleet_step(), or else by one action each as a host would. */
void play(bool as_host);

/* Plays until no stop is left, which must be within `most` steps. Returns how many it took. */
unsigned play_out(unsigned most, bool as_host);

#endif
