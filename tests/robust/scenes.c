#include "robust/scenes.h"

static void make_hall(void)
{
    make_crowd(50);
}

static void make_packed_room(void)
{
    enum { CELLS = 25, AGENTS = 20 };
    instance = instance_from_picture(".....\n.....\n.....\n.....\n.....", &memory.host);
    for (mapf_vertex agent = 0; agent < AGENTS; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, agent, (7 * agent + 3) % CELLS, NULL));
    }
}

static void make_corridor(void)
{
    instance = instance_from_picture("aB@@@@.C\n"
                                     "c......b\n"
                                     "..@@@@.A",
                                     &memory.host);
}

static void make_dead_end(void)
{
    instance = instance_from_picture("aB..Ab", &memory.host);
}

/* Rules, closures, a reserved path and a warm start that no longer fits. */
static void make_replanning(void)
{
    const mapf_vertex passer_by[] = {2, 7, 12, 17};
    instance = instance_from_picture("a...B\n"
                                     "c...D\n"
                                     "d...C\n"
                                     "b...A",
                                     &memory.host);
    mapf_plan *earlier = plan_from_moves(instance, "rrrrddd uuurrrr rrrrd rrrru");
    ASSERT_OK(mapf_instance_set_warm_start(instance, earlier, 0, NULL));
    mapf_plan_free(earlier);
    ASSERT_OK(mapf_instance_set_rules(instance, MAPF_RULE_NO_FOLLOWING, NULL));
    ASSERT_OK(mapf_instance_close_vertex(instance, 8, 2, 6, NULL));
    ASSERT_OK(mapf_instance_close_edge(instance, 3, 4, 0, MAPF_FOREVER, NULL));
    ASSERT_OK(mapf_instance_reserve_path(instance, passer_by, COUNT_OF(passer_by), 1, 0, NULL));
}

static void make_real_hall(void)
{
    make_real_crowd(8);
}

/* Makes all agents discs that turn, and gives one a stop. */
static void make_agents_real(void)
{
    const mapf_robot_spec spec = {sizeof spec, .turn_steps = 1, .radius = 0.4};
    mapf_robot_type *type = NULL;
    ASSERT_OK(mapf_robot_type_create(mapf_instance_graph(instance), &spec, &type, NULL));
    for (size_t agent = 0; agent < mapf_instance_agent_count(instance); agent++) {
        ASSERT_OK(mapf_instance_set_type(instance, agent, type, NULL));
    }
    ASSERT_OK(mapf_instance_set_stops(instance, 0, &(mapf_stop){6, 1, 90}, 1, NULL));
    mapf_robot_type_free(type);
}

static void make_real_replanning(void)
{
    make_replanning();
    make_agents_real();
    ASSERT_OK(mapf_instance_reserve_path_as(instance, mapf_instance_type(instance, 0),
                                            (mapf_vertex[]){13, 18}, 2, 3, 0, NULL));
}

/* Its first plan is LaCAM's, stretched in time. */
static void make_real_packed_room(void)
{
    make_packed_room();
    make_agents_real();
}

void set_scene(int setting)
{
    static void (*const makers[SCENES])(void) = {
        make_hall,       make_packed_room, make_corridor,        make_dead_end,
        make_replanning, make_real_hall,   make_real_replanning, make_real_packed_room};
    makers[setting / ALGORITHMS]();
    set(MAPF_OPTION_ALGORITHM, setting % ALGORITHMS);
    set(MAPF_OPTION_W, 1.01);
    set(MAPF_OPTION_WORK_LIMIT, setting / ALGORITHMS < CLASSIC_SCENES ? 100000 : 40000);
}
