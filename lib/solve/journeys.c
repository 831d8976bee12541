#include "solve/journeys.h"

#include "base/sort.h"

typedef struct builder {
    mf_journeys *journeys;
    mf_scope *scope;
    const mapf_instance *instance;
    mapf_cache *cache;
    unsigned threads;
} builder;

/* All but the tables. `legs` has room for them. */
static mf_journey outline(const builder *b, uint32_t agent, mf_leg *legs)
{
    mf_trip trip = mf_instance_trip(b->instance, agent);
    mapf_vertex goal = b->instance->agents[agent].goal;
    mf_journey journey = {mf_motion_kind(&b->journeys->motion, agent), legs,
                          .last_leg = trip.stop_count};
    bool turns = journey.kind->turn_steps > 0;
    journey.start_facing = turns ? trip.start_facing : MF_ANY_ANGLE;
    legs[trip.stop_count] = (mf_leg){.target = goal, .facing = trip.goal_facing};
    for (uint32_t i = 0; i < trip.stop_count; i++) {
        mapf_stop stop = trip.stops[i];
        legs[i] = (mf_leg){
            .target = stop.vertex, .facing = mf_angle_from(stop.heading), .dwell = stop.dwell};
    }
    for (uint32_t i = 0; i <= journey.last_leg; i++) {
        legs[i].facing = turns ? legs[i].facing : MF_ANY_ANGLE;
        journey.minds_facing |= journey.kind->reverses && legs[i].facing != MF_ANY_ANGLE;
        journey.first_leg_home = legs[i].target == goal ? journey.first_leg_home : i + 1;
    }
    mf_spend(b->scope, 1 + trip.stop_count);
    return journey;
}

static void outline_all(const builder *b)
{
    size_t count = b->instance->agent_count;
    size_t leg_count = count;
    for (size_t agent = 0; agent < count; agent++) {
        leg_count += mf_instance_trip(b->instance, agent).stop_count;
    }
    mf_leg *legs = MF_NEW_UNSET(b->scope, mf_leg, leg_count);
    b->journeys->by_agent = MF_NEW_UNSET(b->scope, mf_journey, count);
    for (uint32_t agent = 0; agent < count; agent++) {
        b->journeys->by_agent[agent] = outline(b, agent, legs);
        legs += b->journeys->by_agent[agent].last_leg + 1;
    }
}

/* Gives the legs their tables, which begin at `first`, and returns the agent's estimate. */
static uint32_t measure(const builder *b, uint32_t agent, const mf_goal_tables *tables,
                        size_t first)
{
    const mf_journey *journey = &b->journeys->by_agent[agent];
    uint32_t rest = 0;
    for (uint32_t i = journey->last_leg + 1; i-- > 0;) {
        mf_leg *leg = &journey->legs[i];
        leg->table = tables->by_agent[first + i];
        leg->length = tables->start_distance[first + i];
        leg->rest = MF_MIN(rest + leg->dwell, MF_UNREACHABLE);
        bool is_cut = leg->rest == MF_UNREACHABLE || leg->length == MF_UNREACHABLE;
        rest = is_cut ? MF_UNREACHABLE : MF_MIN(leg->rest + leg->length, MAPF_MAX_TIME + 1);
    }
    return mf_stance_estimate(journey, b->instance->graph, b->instance->agents[agent].start,
                              mf_stance_at_start(journey));
}

/* For agents that are all of one kind. */
static void find_tables(const builder *b, const uint32_t *agents, size_t count)
{
    mf_journeys *journeys = b->journeys;
    MF_ARRAY(mf_agent) trips = {0};
    for (size_t i = 0; i < count; i++) {
        const mf_journey *journey = &journeys->by_agent[agents[i]];
        mapf_vertex from = b->instance->agents[agents[i]].start;
        for (uint32_t leg = 0; leg <= journey->last_leg; from = journey->legs[leg++].target) {
            MF_PUSH(b->scope, trips, (mf_agent){from, journey->legs[leg].target});
        }
    }
    uint32_t kind = journeys->motion.kind_of[agents[0]];
    mf_table_order order = {b->instance->graph, &journeys->motion.kinds[kind], trips.items,
                            trips.count};
    mf_goal_tables_build_for(&journeys->tables[kind], b->scope, order, b->cache, b->threads);
    mf_scope_free(b->scope, trips.items);
    journeys->filled += journeys->tables[kind].filled;
    for (size_t i = 0, first = 0; i < count;
         first += journeys->by_agent[agents[i++]].last_leg + 1) {
        journeys->start_distances[agents[i]] =
            measure(b, agents[i], &journeys->tables[kind], first);
        mf_spend(b->scope, 1);
    }
}

static void find_all_tables(const builder *b)
{
    mf_journeys *journeys = b->journeys;
    const uint32_t *kind_of = journeys->motion.kind_of;
    size_t count = b->instance->agent_count;
    journeys->tables = MF_NEW(b->scope, mf_goal_tables, journeys->motion.kind_count);
    journeys->start_distances = MF_NEW_UNSET(b->scope, uint32_t, count);
    uint32_t *agents = MF_NEW_UNSET(b->scope, uint32_t, count);
    for (uint32_t agent = 0; agent < count; agent++) {
        agents[agent] = agent;
    }
    mf_sort_by_key(b->scope, agents, count, kind_of);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && kind_of[agents[end]] == kind_of[agents[first]]) {
            end++;
        }
        find_tables(b, agents + first, end - first);
    }
    mf_scope_free(b->scope, agents);
}

mapf_status mf_journeys_build(mf_journeys *journeys, mf_scope *scope, const mapf_instance *instance,
                              mapf_cache *cache, unsigned threads, mapf_error *error)
{
    builder b = {journeys, scope, instance, cache, threads};
    bool following = !(instance->rules & MAPF_RULE_NO_FOLLOWING);
    mapf_status status = mf_motion_init_for(&journeys->motion, scope, instance, following, error);
    if (status == MAPF_OK) {
        outline_all(&b);
        find_all_tables(&b);
    }
    return status;
}

void mf_journeys_build_relaxed(mf_journeys *journeys, mf_scope *scope,
                               const mapf_instance *instance, mapf_cache *cache)
{
    builder b = {journeys, scope, instance, cache, 1};
    /* Without following there are no more places than with it, so this cannot fail. */
    (void)mf_motion_init_for(&journeys->motion, scope, instance, false, NULL);
    for (uint32_t i = 0; i < journeys->motion.kind_count; i++) {
        journeys->motion.kinds[i].turn_steps = 0;
    }
    outline_all(&b);
    find_all_tables(&b);
}

void mf_journeys_finish(mf_journeys *journeys)
{
    for (uint32_t kind = 0; journeys->tables && kind < journeys->motion.kind_count; kind++) {
        mf_goal_tables_finish(&journeys->tables[kind]);
    }
}
