#include "primal/poses.h"

#include <string.h>

/*
 * The stance's `ready` counts from the longest turn ago, so that it does not depend on the time.
 * While the robot drives, the stance is the one that it will arrive in.
 */
typedef struct pose_key {
    uint32_t agent;
    mapf_vertex vertex;
    uint32_t edge;   /* that it is on or has just come by, or MF_NO_EDGE */
    uint32_t driven; /* steps of that */
    mf_stance stance;
} pose_key;

enum { KEY_WORDS = sizeof(pose_key) / sizeof(uint32_t), POSE_WORK = 4, PLACES_PER_WORK = 64 };

/* The `driven` of a robot that has finished. */
#define AT_REST UINT32_MAX

mf_pose_table *mf_pose_table_create(mf_scope *scope, const mf_problem *problem)
{
    mf_pose_table *poses = MF_NEW(scope, mf_pose_table, 1);
    poses->scope = scope;
    poses->problem = problem;
    mf_tuples_init(&poses->keys, scope, KEY_WORDS);
    return poses;
}

void mf_pose_table_free(mf_pose_table *poses)
{
    if (poses) {
        mf_tuples_free(&poses->keys);
        mf_scope_free(poses->scope, poses->facts.items);
        mf_scope_free(poses->scope, poses->places.items);
        mf_scope_free(poses->scope, poses->successors.items);
        mf_scope_free(poses->scope, poses->marks);
        mf_scope_free(poses->scope, poses);
    }
}

uint64_t mf_pose_table_bytes(const mf_pose_table *poses)
{
    enum { FACT_BYTES = 24, PLACE_BYTES = 4 };
    return mf_tuples_bytes(&poses->keys) + (uint64_t)poses->facts.capacity * FACT_BYTES +
           (uint64_t)poses->places.capacity * PLACE_BYTES +
           (poses->marks ? mf_place_count(poses->problem) : 0);
}

static const mf_journey *journey_of(const mf_pose_table *poses, const pose_key *key)
{
    return &poses->problem->journeys[key->agent];
}

static uint32_t now_of(const mf_journey *journey)
{
    return mf_longest_turn(journey->kind);
}

static mapf_vertex end_of(const mf_pose_table *poses, uint32_t edge)
{
    return poses->problem->graph->successors.vertices[edge];
}

static uint32_t steps_to_drive(const mf_pose_table *poses, const pose_key *key)
{
    bool has_edge = key->edge != MF_NO_EDGE;
    return has_edge ? journey_of(poses, key)->kind->drives[key->edge].steps - key->driven : 0;
}

/* The time that a robot has stood counts towards its turn, but towards nothing else. */
static uint32_t estimate_standing(const mf_pose_table *poses, const pose_key *key)
{
    const mf_journey *journey = journey_of(poses, key);
    const mapf_graph *graph = poses->problem->graph;
    mf_stance turned = key->stance;
    turned.facing = MF_ANY_ANGLE;
    uint32_t now = now_of(journey);
    uint32_t turning =
        key->stance.ready + mf_stance_estimate(journey, graph, key->vertex, key->stance);
    uint32_t driving = now + mf_stance_estimate(journey, graph, key->vertex, turned);
    return MF_MAX(turning, driving) - now;
}

static void add_places(mf_pose_table *poses, mf_place_span places)
{
    for (; places.begin != places.end; places.begin++) {
        MF_PUSH(poses->scope, poses->places, *places.begin);
    }
}

static void list_places(mf_pose_table *poses, const pose_key *key)
{
    const mf_body *body = journey_of(poses, key)->kind->body;
    add_places(poses, mf_places_at(body, key->vertex));
    if (steps_to_drive(poses, key) > 0) {
        add_places(poses, mf_places_at(body, end_of(poses, key->edge)));
    }
    if (key->edge == MF_NO_EDGE) {
        return;
    }
    for (mf_hold_span on = mf_holds_along(body, key->edge); on.begin != on.end; on.begin++) {
        if (on.begin->first <= key->driven && key->driven <= on.begin->last) {
            MF_PUSH(poses->scope, poses->places, on.begin->place);
        }
    }
}

static mf_pose_facts facts_of(mf_pose_table *poses, const pose_key *key)
{
    const mf_journey *journey = journey_of(poses, key);
    uint32_t to_drive = steps_to_drive(poses, key);
    mf_pose_facts facts = {.vertex = key->vertex,
                           .first_place = (uint32_t)poses->places.count,
                           .has_finished = key->driven == AT_REST};
    facts.distance = to_drive ? to_drive + mf_stance_estimate_on_arrival(journey, key->stance)
                              : estimate_standing(poses, key);
    facts.may_finish =
        facts.distance == 0 &&
        key->stance.ready + mf_stance_steps_to_finish(journey, key->stance) <= now_of(journey);
    list_places(poses, key);
    facts.place_count = (uint32_t)poses->places.count - facts.first_place;
    mf_spend(poses->scope, POSE_WORK);
    return facts;
}

static uint32_t number_of(mf_pose_table *poses, pose_key key)
{
    uint32_t words[KEY_WORDS];
    memcpy(words, &key, sizeof key);
    uint32_t pose = mf_tuples_intern(&poses->keys, words);
    if (pose == poses->facts.count) {
        mf_pose_facts facts = facts_of(poses, &key);
        MF_PUSH(poses->scope, poses->facts, facts);
    }
    mf_spend(poses->scope, 1);
    return pose;
}

uint32_t mf_pose_at_start(mf_pose_table *poses, uint32_t agent)
{
    const mf_journey *journey = &poses->problem->journeys[agent];
    pose_key key = {agent, poses->problem->agents[agent].start, MF_NO_EDGE, 0,
                    mf_stance_at_start(journey)};
    key.stance.ready = now_of(journey);
    return number_of(poses, key);
}

uint32_t mf_pose_at_rest(mf_pose_table *poses, uint32_t agent)
{
    mf_stance done = {.facing = MF_ANY_ANGLE, .leg = poses->problem->journeys[agent].last_leg};
    return number_of(
        poses, (pose_key){agent, poses->problem->agents[agent].goal, MF_NO_EDGE, AT_REST, done});
}

/* The step into which successors are being listed. */
typedef struct outset {
    mf_pose_table *poses;
    const mf_bans *bans;
    uint32_t time;
} outset;

static void offer(const outset *next, pose_key key)
{
    mf_pose_table *poses = next->poses;
    uint32_t pose = number_of(poses, key);
    mf_pose_facts facts = poses->facts.items[pose];
    bool allowed = true;
    for (uint32_t i = 0; i < facts.place_count && allowed; i++) {
        mf_place place = poses->places.items[facts.first_place + i];
        allowed = mf_bans_allow(next->bans, MAPF_NO_VERTEX, place, next->time);
    }
    if (allowed) {
        MF_PUSH(poses->scope, poses->successors, pose);
    }
}

/* An edge that leaves nothing held is forgotten on arrival, so that fewer poses differ. */
static void drive_on(const outset *next, pose_key key)
{
    key.driven++;
    if (steps_to_drive(next->poses, &key) == 0) {
        mf_hold_span along = mf_holds_along(journey_of(next->poses, &key)->kind->body, key.edge);
        key.vertex = end_of(next->poses, key.edge);
        key.driven = along.begin == along.end ? 0 : key.driven;
        key.edge = along.begin == along.end ? MF_NO_EDGE : key.edge;
    }
    offer(next, key);
}

static void wait_or_leave(const outset *next, pose_key key)
{
    const mf_journey *journey = journey_of(next->poses, &key);
    const mf_adjacency *edges = &next->poses->problem->graph->successors;
    for (uint32_t e = edges->first[key.vertex]; e < edges->first[key.vertex + 1]; e++) {
        mf_departure ways[MF_MAX_DEPARTURES];
        mapf_edge ends = {key.vertex, edges->vertices[e]};
        for (uint32_t i = mf_list_departures(journey, key.stance, ends, e, ways); i-- > 0;) {
            ways[i].stance.ready = now_of(journey);
            if (key.stance.ready + ways[i].turn <= now_of(journey) &&
                mf_bans_allow(next->bans, ends.from, ends.to, next->time)) {
                drive_on(next, (pose_key){key.agent, key.vertex, e, 0, ways[i].stance});
            }
        }
    }
    key.stance.ready -= key.stance.ready > 0;
    offer(next, (pose_key){key.agent, key.vertex, MF_NO_EDGE, 0, key.stance});
}

/* A stop is made on arrival or not at all: to make it later in the same stay gains nothing. */
const mf_numbers *mf_pose_successors(mf_pose_table *poses, uint32_t pose, const mf_bans *bans,
                                     uint32_t time)
{
    pose_key key;
    memcpy(&key, mf_tuples_get(&poses->keys, pose), sizeof key);
    const mf_journey *journey = journey_of(poses, &key);
    outset next = {poses, bans, time};
    poses->successors.count = 0;
    if (steps_to_drive(poses, &key) > 0) {
        drive_on(&next, key);
        return &poses->successors;
    }
    wait_or_leave(&next, key);
    while (key.stance.ready >= now_of(journey) &&
           mf_stance_may_stop(journey, key.stance, key.vertex)) {
        key.stance = mf_stance_after_stop(journey, key.stance);
        wait_or_leave(&next, key);
    }
    return &poses->successors;
}

static mf_place_span places_of(const mf_pose_table *poses, uint32_t pose)
{
    const mf_pose_facts *facts = &poses->facts.items[pose];
    const mf_place *first = poses->places.items + facts->first_place;
    return (mf_place_span){first, first + facts->place_count};
}

static void set_marks(mf_pose_table *poses, mf_place_span places, bool mark)
{
    for (; places.begin != places.end; places.begin++) {
        poses->marks[*places.begin] = mark;
    }
}

/* A disc among close edges holds dozens of places, which is too many to compare in pairs. */
static bool share_a_place(mf_pose_table *poses, uint32_t one, uint32_t two)
{
    if (one == MAPF_NO_VERTEX || two == MAPF_NO_VERTEX) {
        return false;
    }
    mf_place_span own = places_of(poses, one);
    mf_place_span others = places_of(poses, two);
    mf_spend(poses->scope,
             (uint64_t)((own.end - own.begin) + (others.end - others.begin)) / PLACES_PER_WORK);
    set_marks(poses, own, true);
    while (others.begin != others.end && !poses->marks[*others.begin]) {
        others.begin++;
    }
    set_marks(poses, own, false);
    return others.begin != others.end;
}

bool mf_poses_clash(mf_pose_table *poses, mapf_edge one, mapf_edge two)
{
    if (!poses->marks) {
        poses->marks = MF_NEW(poses->scope, bool, mf_place_count(poses->problem));
    }
    if (share_a_place(poses, one.to, two.to)) {
        return true;
    }
    if (poses->problem->margin) {
        return share_a_place(poses, one.to, two.from) || share_a_place(poses, one.from, two.to);
    }
    const mf_pose_facts *facts = poses->facts.items;
    return one.to != MAPF_NO_VERTEX && two.to != MAPF_NO_VERTEX &&
           facts[one.to].vertex == facts[two.from].vertex &&
           facts[two.to].vertex == facts[one.from].vertex;
}
