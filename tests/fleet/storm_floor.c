#include "storm_floor.h"

enum { MOST_EDGES = 8 * MOST_VERTICES, MOST_ZONES = 3, PITCH = 10 /* between a roadmap's rows */ };

typedef struct sketch {
    mapf_point points[MOST_VERTICES];
    int32_t levels[MOST_VERTICES];
    size_t vertex_count;
    mapf_edge edges[MOST_EDGES];
    uint32_t steps[MOST_EDGES];
    size_t edge_count;
    mapf_vertex zoned[MOST_ZONES][2];
    size_t zone_count;
    int longest_edge;
} sketch;

mapf_vertex any_vertex(dice *random, const mapf_graph *graph)
{
    return (mapf_vertex)roll(random, 0, (int)mapf_graph_vertex_count(graph) - 1);
}

mapf_edge any_edge(dice *random, const mapf_graph *graph)
{
    size_t count = 0;
    mapf_vertex from = any_vertex(random, graph);
    const mapf_vertex *next = mapf_graph_successors(graph, from, &count);
    return (mapf_edge){from, count > 0 ? next[roll(random, 0, (int)count - 1)] : from};
}

bool has_discs(const storm_floor *floor)
{
    bool found = false;
    for (size_t i = 0; i < floor->type_count; i++) {
        found |= mapf_robot_type_spec(floor->types[i])->radius > 0;
    }
    return found;
}

bool may_take(const mapf_graph *graph, const mapf_robot_type *type, mapf_edge edge)
{
    const mapf_robot_spec *spec = mapf_robot_type_spec(type);
    bool is_barred = false;
    for (size_t i = 0; i < spec->barred_vertex_count; i++) {
        is_barred |= spec->barred_vertices[i] == edge.to;
    }
    for (size_t i = 0; i < spec->barred_edge_count; i++) {
        is_barred |= spec->barred_edges[i].from == edge.from && spec->barred_edges[i].to == edge.to;
    }
    return !is_barred && mapf_graph_steps(graph, edge.from, edge.to) > 0;
}

static int add_vertex(sketch *plan, int x, int y, int32_t level)
{
    plan->points[plan->vertex_count] = (mapf_point){x, y};
    plan->levels[plan->vertex_count] = level;
    return (int)plan->vertex_count++;
}

static void join(sketch *plan, dice *random, int from, int to, bool is_one_way)
{
    uint32_t steps = (uint32_t)roll(random, 1, plan->longest_edge);
    plan->steps[plan->edge_count] = steps;
    plan->edges[plan->edge_count++] = (mapf_edge){(mapf_vertex)from, (mapf_vertex)to};
    if (!is_one_way) {
        plan->steps[plan->edge_count] = steps;
        plan->edges[plan->edge_count++] = (mapf_edge){(mapf_vertex)to, (mapf_vertex)from};
    }
}

static void add_zone(sketch *plan, int one, int other)
{
    plan->zoned[plan->zone_count][0] = (mapf_vertex)one;
    plan->zoned[plan->zone_count++][1] = (mapf_vertex)other;
}

static size_t sketch_lane(sketch *plan, dice *random)
{
    int length = roll(random, 6, 24);
    bool is_loop = one_in(random, 4);
    bool is_one_way = is_loop && one_in(random, 2);
    for (int i = 0; i < length; i++) {
        add_vertex(plan, i * PITCH, 0, 0);
    }
    for (int i = 1; i < length; i++) {
        join(plan, random, i - 1, i, is_one_way);
    }
    if (is_loop) {
        join(plan, random, length - 1, add_vertex(plan, length * PITCH, -2 * PITCH, 0), is_one_way);
        join(plan, random, length, add_vertex(plan, -PITCH, -2 * PITCH, 0), is_one_way);
        join(plan, random, length + 1, 0, is_one_way);
    }
    int bays = 0;
    for (int at = roll(random, 1, 4); at < length - 1; at += roll(random, 2, 12), bays++) {
        int depth = roll(random, 1, 3);
        for (int row = 1, last = at; row <= depth; row++) {
            int next = add_vertex(plan, at * PITCH, row * PITCH, 0);
            join(plan, random, last, next, false);
            last = next;
        }
    }
    if (one_in(random, 4)) {
        add_zone(plan, length / 2 - 1, length / 2);
    }
    return (size_t)roll(random, 2, bays + 3);
}

/* Links each vertex to some of those to its right and below it, diagonals included. */
static void sketch_level(sketch *plan, dice *random, int side, int32_t level, int jitter)
{
    static const int ways[4][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    int first = (int)plan->vertex_count;
    for (int i = 0; i < side * side; i++) {
        int x = i % side * PITCH + roll(random, -jitter, jitter);
        add_vertex(plan, x, i / side * PITCH + roll(random, -jitter, jitter), level);
    }
    for (int i = 0; i < side * side * 4; i++) {
        int x = i / 4 % side + ways[i % 4][0];
        int y = i / 4 / side + ways[i % 4][1];
        if (x >= 0 && x < side && y < side && one_in(random, i % 4 < 2 ? 7 : 4) != (i % 4 < 2)) {
            int ends[2] = {first + i / 4, first + y * side + x};
            int flip = roll(random, 0, 1);
            join(plan, random, ends[flip], ends[!flip], one_in(random, 8));
        }
    }
}

static size_t sketch_web(sketch *plan, dice *random)
{
    int side = roll(random, 4, 7);
    sketch_level(plan, random, side, 0, 3);
    for (int zones = roll(random, 0, MOST_ZONES); zones > 0; zones--) {
        int vertex = roll(random, 0, side * side - 2);
        add_zone(plan, vertex, vertex + 1);
    }
    return (size_t)roll(random, 2, side * side / 3);
}

static size_t sketch_tower(sketch *plan, dice *random)
{
    int side = roll(random, 3, 5);
    sketch_level(plan, random, side, 0, 0);
    sketch_level(plan, random, side, 1, 0);
    for (int lift = roll(random, 1, 2); lift > 0; lift--) {
        int door = (lift - 1) * (side - 1) * side;
        int below = add_vertex(plan, -PITCH, door / side * PITCH, 0);
        int above = add_vertex(plan, -PITCH, door / side * PITCH, 1);
        join(plan, random, door, below, false);
        join(plan, random, below, above, false);
        join(plan, random, above, side * side + door, false);
        add_zone(plan, below, above);
    }
    return (size_t)roll(random, 2, side * side / 2);
}

static mapf_graph *build(const sketch *plan, const mapf_allocator *allocator)
{
    mapf_zone zones[MOST_ZONES];
    for (size_t i = 0; i < plan->zone_count; i++) {
        zones[i] = (mapf_zone){plan->zoned[i], 2};
    }
    mapf_graph *stages[4];
    ASSERT_OK(mapf_graph_create(plan->vertex_count, plan->points, plan->edges, plan->edge_count,
                                allocator, &stages[0], NULL));
    ASSERT_OK(mapf_graph_create_with_steps(stages[0], plan->edges, plan->steps, plan->edge_count,
                                           &stages[1], NULL));
    ASSERT_OK(mapf_graph_create_with_levels(stages[1], plan->levels, &stages[2], NULL));
    ASSERT_OK(mapf_graph_create_with_zones(stages[2], zones, plan->zone_count, &stages[3], NULL));
    for (int i = 0; i < 3; i++) {
        mapf_graph_free(stages[i]);
    }
    return stages[3];
}

static void draw_roadmap(storm_floor *floor, dice *random, floor_kind kind,
                         const mapf_allocator *allocator)
{
    sketch plan = {.longest_edge = one_in(random, 2) ? 1 : roll(random, 2, 6)};
    size_t (*sketcher)(sketch *, dice *) = kind == FLOOR_WEB ? sketch_web : sketch_tower;
    floor->robot_count = (kind == FLOOR_LANE ? sketch_lane : sketcher)(&plan, random);
    floor->graph = build(&plan, allocator);
}

static void draw_grid(storm_floor *floor, dice *random, bool is_crowd,
                      const mapf_allocator *allocator)
{
    uint8_t blocked[MOST_VERTICES] = {0};
    int side = is_crowd ? 16 : roll(random, 4, 9);
    for (int i = 1; i < side * side; i++) {
        blocked[i] = one_in(random, is_crowd ? 12 : 5);
    }
    ASSERT_OK(mapf_graph_create_grid((uint32_t)side, (uint32_t)side, blocked, allocator,
                                     &floor->graph, NULL));
    floor->robot_count = is_crowd ? MOST_ROBOTS : (size_t)roll(random, 2, side * side / 3);
}

static mapf_robot_type *draw_type(dice *random, const mapf_graph *graph, double greatest_radius)
{
    mapf_vertex barred_vertex = any_vertex(random, graph);
    mapf_edge barred_edge = any_edge(random, graph);
    mapf_robot_spec spec = {
        .size = sizeof spec, .barred_vertices = &barred_vertex, .barred_edges = &barred_edge};
    spec.pace = one_in(random, 4) ? 2 : 1;
    spec.turn_steps = (uint32_t)roll(random, 0, 3) * (one_in(random, 10) ? 7 : 1);
    spec.reverses = one_in(random, 3);
    spec.radius = roll(random, 0, 100) / 100.1 * greatest_radius;
    spec.barred_vertex_count = one_in(random, 5);
    spec.barred_edge_count = one_in(random, 5) && barred_edge.from != barred_edge.to;
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(graph, &spec, &type, NULL));
    return type;
}

static void draw_types(storm_floor *floor, dice *random, floor_kind kind)
{
    bool is_grid = mapf_graph_width(floor->graph) > 0;
    floor->type_count = 1;
    if (kind == FLOOR_CROWD || one_in(random, 3)) {
        mapf_robot_spec spec = {.size = sizeof spec, .turn_steps = 1};
        if (one_in(random, 2)) {
            ASSERT_OK(mapf_robot_type_create(floor->graph, &spec, &floor->types[0], NULL));
        }
        return;
    }
    double greatest_radius = one_in(random, 2) ? 0 : 0.6 * (is_grid ? 1 : PITCH);
    floor->type_count = (size_t)roll(random, 1, MOST_TYPES);
    for (size_t i = 0; i < floor->type_count; i++) {
        floor->types[i] = draw_type(random, floor->graph, greatest_radius);
    }
}

storm_floor draw_storm_floor(dice random, floor_kind kind, const mapf_allocator *allocator)
{
    storm_floor floor = {.rules = one_in(&random, 3) ? MAPF_RULE_NO_FOLLOWING : 0};
    if (kind == FLOOR_GRID || kind == FLOOR_CROWD) {
        draw_grid(&floor, &random, kind == FLOOR_CROWD, allocator);
    } else {
        draw_roadmap(&floor, &random, kind, allocator);
    }
    draw_types(&floor, &random, kind);
    return floor;
}

void storm_floor_free(storm_floor *floor)
{
    for (size_t i = 0; i < floor->type_count; i++) {
        mapf_robot_type_free(floor->types[i]);
    }
    mapf_graph_free(floor->graph);
}
