/*
 * A warehouse controller. Robots fetch from shelves and deliver to shared stations. They run late,
 * one breaks down, and an aisle closes halfway through. control() is the whole controller.
 *
 * Usage: warehouse_controller [TICKS [TICK_MS]]
 */
#include <mapf/mapf.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    /* Racks of 10 by 2 cells, with aisles 2 wide between them and an open hall to each side. */
    HALL = 10,
    COLUMNS = 8,
    ROWS = 16,
    WIDTH = 2 * HALL + COLUMNS * 12 - 2,
    HEIGHT = ROWS * 4 + 2,
    ROBOTS = 300,
    AHEAD = 2 /* the actions that a robot is given at a time, so that it need not brake */
};

enum { PICK, DROP };

/* What stands in for the real robots and their radio. */
typedef struct warehouse {
    mapf_graph *floor;
    uint32_t inbox[ROBOTS][AHEAD]; /* the steps left of each action that a robot was sent */
    size_t inbox_count[ROBOTS];
    uint64_t dice;
    long deliveries;
} warehouse;

static uint32_t roll(warehouse *site, uint32_t sides)
{
    site->dice = site->dice * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(site->dice >> 33U) % sides;
}

static mapf_stop any_shelf(warehouse *site)
{
    uint32_t x = HALL + 12 * roll(site, COLUMNS);
    x += roll(site, 10);
    uint32_t y = 4 * roll(site, ROWS) + 1;
    return (mapf_stop){mapf_graph_vertex_at(site->floor, x, y), 2, MAPF_ANY_HEADING};
}

/* A robot must face the wall to unload. */
static mapf_stop any_station(warehouse *site)
{
    bool is_left = roll(site, 2);
    uint32_t y = 4 * roll(site, ROWS) + 2;
    return (mapf_stop){mapf_graph_vertex_at(site->floor, is_left ? 0 : WIDTH - 1, y), 3,
                       is_left ? 180 : 0};
}

static void send(warehouse *site, size_t robot, const mapf_action *action)
{
    site->inbox[robot][site->inbox_count[robot]++] = action->end - action->begin;
}

/* Lets a step pass for a robot, which is late one time in ten. */
static bool has_finished_an_action(warehouse *site, size_t robot)
{
    uint32_t *inbox = site->inbox[robot];
    if (site->inbox_count[robot] == 0 || roll(site, 10) == 0 || inbox[0]-- > 1) {
        return false;
    }
    inbox[0] = inbox[1];
    site->inbox_count[robot]--;
    return true;
}

/* One tick. MAPF_OK is 0, so a chain of calls stops at the first failure. */
static bool control(mapf_fleet *fleet, warehouse *site, double seconds, mapf_error *error)
{
    for (size_t robot = 0; robot < ROBOTS; robot++) {
        if (has_finished_an_action(site, robot) && mapf_fleet_report_done(fleet, robot, error)) {
            return false;
        }
        if (mapf_fleet_stops_left(fleet, robot) == 0 &&
            (mapf_fleet_add_stop(fleet, robot, any_shelf(site), PICK, error) ||
             mapf_fleet_add_stop(fleet, robot, any_station(site), DROP, error))) {
            return false;
        }
    }
    for (const mapf_fleet_event *event; (event = mapf_fleet_next_event(fleet));) {
        site->deliveries += event->kind == MAPF_FLEET_EVENT_STOP_MADE && event->tag == DROP;
    }
    if (mapf_fleet_plan(fleet, seconds, error)) {
        return false;
    }
    for (size_t robot = 0; robot < ROBOTS; robot++) {
        const mapf_action *action;
        while (mapf_fleet_released_count(fleet, robot) < AHEAD &&
               (action = mapf_fleet_next_action(fleet, robot))) {
            mapf_action released = *action;
            if (mapf_fleet_release(fleet, robot, error)) {
                return false;
            }
            send(site, robot, &released);
        }
    }
    return true;
}

/* Robot 0 stops wherever it is, and something is spilled across an aisle. */
static bool cause_trouble(mapf_fleet *fleet, warehouse *site, mapf_error *error)
{
    site->inbox_count[0] = 0;
    return !(
        mapf_fleet_pin_robot(fleet, 0, 1, error) ||
        mapf_fleet_close_vertex(fleet, mapf_graph_vertex_at(site->floor, HALL - 1, 32), 1, error) ||
        mapf_fleet_close_vertex(fleet, mapf_graph_vertex_at(site->floor, HALL - 1, 33), 1, error));
}

static bool build_floor(warehouse *site, mapf_error *error)
{
    uint8_t blocked[HEIGHT * WIDTH];
    for (int cell = 0; cell < HEIGHT * WIDTH; cell++) {
        int x = cell % WIDTH - HALL;
        blocked[cell] = x >= 0 && x < COLUMNS * 12 && x % 12 < 10 && cell / WIDTH % 4 >= 2;
    }
    return !mapf_graph_create_grid(WIDTH, HEIGHT, blocked, NULL, &site->floor, error);
}

/* The robots take a step to turn by a right angle, and start along the aisles. */
static bool open_fleet(const mapf_graph *floor, mapf_fleet **fleet, mapf_error *error)
{
    mapf_robot_spec spec = {.size = sizeof spec, .turn_steps = 1};
    mapf_robot_type *cart = NULL;
    bool worked = !mapf_robot_type_create(floor, &spec, &cart, error) &&
                  !mapf_fleet_create(floor, (const mapf_robot_type *[]){cart}, 1,
                                     MAPF_RULE_NO_FOLLOWING, fleet, error);
    for (uint32_t robot = 0; worked && robot < ROBOTS; robot++) {
        mapf_vertex start = mapf_graph_vertex_at(floor, robot / ROWS * 6, robot % ROWS * 4);
        worked = !mapf_fleet_add_robot(*fleet, robot, cart, start, 0, error);
    }
    mapf_robot_type_free(cart);
    return worked;
}

static void print_states(const mapf_fleet *fleet)
{
    for (mapf_robot_state state = MAPF_ROBOT_IDLE; mapf_robot_state_name(state); state++) {
        int count = 0;
        for (size_t robot = 0; robot < ROBOTS; robot++) {
            count += mapf_fleet_robot_state(fleet, robot) == state;
        }
        printf("%s: %d\n", mapf_robot_state_name(state), count);
    }
}

int main(int argc, char **argv)
{
    long ticks = argc > 1 ? strtol(argv[1], NULL, 10) : 1000;
    double seconds = (argc > 2 ? strtod(argv[2], NULL) : 20) / 1000;
    warehouse site = {0};
    mapf_fleet *fleet = NULL;
    mapf_error error;

    bool works = build_floor(&site, &error) && open_fleet(site.floor, &fleet, &error);
    for (long tick = 0; works && tick < ticks; tick++) {
        works = (tick != ticks / 2 || cause_trouble(fleet, &site, &error)) &&
                control(fleet, &site, seconds, &error);
    }
    if (works) {
        printf("%d robots made %ld deliveries in %ld ticks\n", ROBOTS, site.deliveries, ticks);
        print_states(fleet);
    } else {
        (void)fprintf(stderr, "warehouse_controller: %s\n", error.message);
    }

    mapf_fleet_free(fleet);
    mapf_graph_free(site.floor);
    return works && site.deliveries > 0 ? 0 : 1;
}
