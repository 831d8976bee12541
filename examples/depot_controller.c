/*
 * The tutorial's controller. Three carts take parcels from the shelves of depot.lif.json to its
 * packing tables. The carts are simulated, and run late at random.
 *
 * Usage: depot_controller depot.lif.json
 */
#include <mapf/formats.h>
#include <mapf/mapf.h>

#include <stdbool.h>
#include <stdio.h>

enum { ROBOTS = 3, PARCELS = 6, DWELL_STEPS = 2, MAX_TICKS = 100000 };
enum { PICK, DROP };

typedef struct depot {
    mapf_layout *layout;
    mapf_fleet *fleet;
    mapf_error error;
    size_t assigned, delivered;  /* parcels */
    size_t parcel_of[ROBOTS];    /* the one that each robot was last given */
    uint32_t steps_left[ROBOTS]; /* of the action that each simulated cart is on */
    uint32_t dice;
} depot;

/* These two functions stand in for the carts and their radio. */
static void send_to_cart(depot *site, size_t robot, const mapf_action *action)
{
    site->steps_left[robot] = action->end - action->begin;
}

/* Lets a step pass for a cart, which is held up one time in four. */
static bool cart_has_finished(depot *site, size_t robot)
{
    site->dice = site->dice * 1664525U + 1013904223U;
    bool is_held_up = site->dice >> 30U == 0;
    return site->steps_left[robot] > 0 && !is_held_up && --site->steps_left[robot] == 0;
}

static mapf_vertex vertex_named(const depot *site, const char *name)
{
    return (mapf_vertex)mapf_layout_find(site->layout, MAPF_NAME_VERTEX, name);
}

/* MAPF_OK is 0, so each of these functions returns true at its first failure. */
static bool open_depot(depot *site, const char *path)
{
    mapf_layout_options options = {.size = sizeof options, .radius = 0.4, .turn_steps = 1};
    if (mapf_layout_read(path, &options, &site->layout, &site->error)) {
        return true;
    }
    for (size_t i = 0; mapf_layout_warning(site->layout, i); i++) {
        printf("warning: %s\n", mapf_layout_warning(site->layout, i));
    }
    const mapf_robot_type *cart = mapf_layout_type(site->layout, 0);
    return mapf_fleet_create(mapf_layout_graph(site->layout), &cart, 1, MAPF_RULE_NO_FOLLOWING,
                             &site->fleet, &site->error) ||
           mapf_fleet_add_robot(site->fleet, 0, cart, vertex_named(site, "n1"), 0, &site->error) ||
           mapf_fleet_add_robot(site->fleet, 1, cart, vertex_named(site, "n3"), 0, &site->error) ||
           mapf_fleet_add_robot(site->fleet, 2, cart, vertex_named(site, "s3"), 180, &site->error);
}

static bool assign_parcel(depot *site, size_t robot)
{
    static const char *const shelves[] = {"shelf1", "shelf2", "shelf3"};
    static const char *const tables[] = {"pack1", "pack2"};
    size_t parcel = site->assigned++;
    mapf_stop shelf = {vertex_named(site, shelves[parcel % 3]), DWELL_STEPS, MAPF_ANY_HEADING};
    mapf_stop table = {vertex_named(site, tables[parcel % 2]), DWELL_STEPS, MAPF_ANY_HEADING};
    site->parcel_of[robot] = parcel;
    return mapf_fleet_add_stop(site->fleet, robot, shelf, PICK, &site->error) ||
           mapf_fleet_add_stop(site->fleet, robot, table, DROP, &site->error);
}

static bool listen_to_carts(depot *site)
{
    for (size_t robot = 0; robot < ROBOTS; robot++) {
        if (cart_has_finished(site, robot) &&
            mapf_fleet_report_done(site->fleet, robot, &site->error)) {
            return true;
        }
    }
    for (const mapf_fleet_event *event; (event = mapf_fleet_next_event(site->fleet));) {
        if (event->kind == MAPF_FLEET_EVENT_STOP_MADE && event->tag == DROP) {
            printf("cart %zu brought parcel %zu to %s\n", event->robot,
                   site->parcel_of[event->robot],
                   mapf_layout_name(site->layout, MAPF_NAME_VERTEX, event->vertex));
            site->delivered++;
        }
    }
    return false;
}

static bool hand_out_work(depot *site)
{
    for (size_t robot = 0; robot < ROBOTS && site->assigned < PARCELS; robot++) {
        if (mapf_fleet_stops_left(site->fleet, robot) == 0 && assign_parcel(site, robot)) {
            return true;
        }
    }
    return false;
}

static bool command_carts(depot *site)
{
    for (size_t robot = 0; robot < ROBOTS; robot++) {
        const mapf_action *next = mapf_fleet_next_action(site->fleet, robot);
        if (next && mapf_fleet_released_count(site->fleet, robot) == 0) {
            mapf_action action = *next; /* The next call may overwrite the fleet's own. */
            if (mapf_fleet_release(site->fleet, robot, &site->error)) {
                return true;
            }
            send_to_cart(site, robot, &action);
        }
    }
    return false;
}

static bool tick(depot *site)
{
    return listen_to_carts(site) || hand_out_work(site) ||
           mapf_fleet_plan(site->fleet, 0.005, &site->error) || command_carts(site);
}

int main(int argc, char **argv)
{
    depot site = {.error = {MAPF_OK, "usage: depot_controller depot.lif.json"}};
    bool failed = argc != 2 || open_depot(&site, argv[1]);
    for (int ticks = 0; !failed && site.delivered < PARCELS && ticks < MAX_TICKS; ticks++) {
        failed = tick(&site);
    }
    if (failed) {
        (void)fprintf(stderr, "%s\n", site.error.message);
    } else {
        printf("%zu of %d parcels delivered\n", site.delivered, PARCELS);
    }
    mapf_fleet_free(site.fleet);
    mapf_layout_free(site.layout);
    return site.delivered == PARCELS ? 0 : 1;
}
