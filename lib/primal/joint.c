/*
 * A step costs 1 for each agent that has not finished. An agent on its goal may finish, after which
 * it never moves. That makes a path's cost its last arrival, as the sum of costs requires.
 *
 * In the open a state has thousands of successors, most of them too dear ever to matter. So they
 * are made in bands of rising f, as in partial expansion (Goldenberg et al., JAIR 2014).
 */
#include "primal/joint.h"

#include "primal/history.h"

enum { RELAX_WORK = 2, FEW_ROBOTS = 4, TIE_BITS = 16, MAX_TIE = (1 << TIE_BITS) - 1 };

enum {
    PATTERN_SIZE = 4,         /* agents: with one more, a pattern costs more than it saves */
    PATTERN_WORK = 1 << 20,   /* enough for those on a dozen vertices */
    FIRST_PATTERNS = 1 << 19, /* work: most searches are over before patterns would pay */
};

/* A state is each member's vertex or pose, then a bit for each that has finished, then the time. */
enum { EXTRA_WORDS = 2, MAX_WIDTH = MF_JOINT_MAX_AGENTS + EXTRA_WORDS };

static uint32_t *distance_of(const mf_joint *joint, uint32_t member, mapf_vertex vertex)
{
    return &joint->distances[(size_t)member * joint->search->problem->graph->vertex_count + vertex];
}

/* No plan through the node's successors that are still to be made costs less. */
static uint64_t key_of(const mf_joint_node *node)
{
    return (uint64_t)node->f + MF_MAX(node->surplus, node->next_rise);
}

/* What the part must pay beyond its members' distances, or MF_NEVER. */
static uint32_t surplus_of_part(const mf_joint *joint, const mf_joint_part *part,
                                const uint32_t *state)
{
    uint32_t own[MF_JOINT_MAX_AGENTS + 1];
    uint32_t finished = 0;
    uint32_t distances = 0;
    for (uint32_t i = 0; i < part->count; i++) {
        uint32_t member = part->members[i];
        uint32_t has_finished = state[joint->team.count] >> member & 1;
        own[i] = state[member];
        finished |= has_finished << i;
        distances += has_finished ? 0 : *distance_of(joint, member, own[i]);
    }
    own[part->count] = finished;
    uint32_t cost = mf_pattern_cost(&part->pattern, own);
    return cost == MF_NEVER ? MF_NEVER : cost - MF_MIN(cost, distances);
}

/* The parts of a division add up, and the best division counts. MF_NEVER for a dead end. */
static uint32_t surplus_of(const mf_joint *joint, const uint32_t *state)
{
    uint32_t best = 0;
    uint32_t sum = 0;
    for (size_t i = 0; i < joint->parts.count && best < MF_NEVER; i++) {
        sum += surplus_of_part(joint, &joint->parts.items[i], state);
        best = MF_MAX(best, sum);
        sum = joint->parts.items[i].is_last ? 0 : sum;
    }
    return MF_MIN(best, MF_NEVER);
}

static void open_node(mf_joint *joint, uint32_t id, uint32_t to_go)
{
    const mf_joint_node *node = &joint->nodes.items[id];
    uint32_t tie = MF_MIN(node->crossings, MAX_TIE) << TIE_BITS | MF_MIN(to_go, MAX_TIE);
    mf_heap_entry entry = {key_of(node), tie, id};
    if (node->surplus < MF_NEVER) {
        mf_heap_push(&joint->open, joint->search->scope, entry);
    }
    mf_spend(joint->search->scope, RELAX_WORK);
}

static bool is_better(const mf_joint_node *node, const mf_joint_node *old)
{
    return node->f < old->f ||
           (node->f == old->f && node->crossings < old->crossings && old->next_rise == 0);
}

/* Notes this way of reaching the state, if it is the best so far. */
static void relax(mf_joint *joint, const uint32_t *state, uint32_t parent, mf_joint_node node,
                  uint32_t to_go)
{
    mf_scope *scope = joint->search->scope;
    uint32_t id = mf_tuples_intern(&joint->states, state);
    if (id == joint->nodes.count) {
        node.surplus = surplus_of(joint, state);
        MF_PUSH(scope, joint->nodes, node);
        MF_PUSH(scope, joint->parents, parent);
    } else if (is_better(&node, &joint->nodes.items[id])) {
        node.surplus = joint->nodes.items[id].surplus;
        joint->nodes.items[id] = node;
        joint->parents.items[id] = parent;
    } else {
        return;
    }
    open_node(joint, id, to_go);
}

static uint32_t start_of(mf_joint *joint, uint32_t member)
{
    const mf_problem *problem = joint->search->problem;
    uint32_t agent = joint->team.agents[member];
    if (problem->motion) {
        return mf_pose_at_start(joint->step.poses, agent);
    }
    *distance_of(joint, member, problem->agents[agent].start) = problem->start_distances[agent];
    return problem->agents[agent].start;
}

mf_joint *mf_joint_create(mf_search *search, const mf_team *team)
{
    const mf_problem *problem = search->problem;
    mf_joint *joint = MF_NEW(search->scope, mf_joint, 1);
    joint->search = search;
    joint->team = *team;
    joint->step = (mf_team_step){.scope = search->scope, .problem = problem};
    if (problem->motion) {
        joint->step.poses = mf_pose_table_create(search->scope, problem);
    } else {
        size_t cells = (size_t)team->count * problem->graph->vertex_count;
        joint->distances = MF_NEW_UNSET(search->scope, uint32_t, cells);
    }
    joint->next_patterns = problem->motion ? UINT64_MAX : FIRST_PATTERNS;
    mf_tuples_init(&joint->states, search->scope, (size_t)team->count + EXTRA_WORDS);
    uint32_t start[MAX_WIDTH] = {0};
    uint32_t to_go = 0;
    for (uint32_t member = 0; member < team->count; member++) {
        start[member] = start_of(joint, member);
        to_go += problem->start_distances[team->agents[member]];
    }
    relax(joint, start, 0, (mf_joint_node){.f = to_go}, to_go);
    return joint;
}

static void add_part(mf_joint *joint, const uint32_t *members, uint32_t count, uint64_t work)
{
    const mf_search *search = joint->search;
    mf_joint_part part = {.count = count};
    mf_team team = {.count = count};
    for (uint32_t i = 0; i < count; i++) {
        part.members[i] = members[i];
        team.agents[i] = joint->team.agents[members[i]];
    }
    mf_pattern_build(&part.pattern, search->scope, search->problem, &team, work);
    MF_PUSH(search->scope, joint->parts, part);
}

void mf_joint_add_patterns(mf_joint *joint, uint32_t size, uint64_t work)
{
    uint32_t count = joint->team.count;
    uint32_t order[MF_JOINT_MAX_AGENTS];
    for (uint32_t member = 0; member < count; member++) {
        order[member] = member;
    }
    mf_random_shuffle(&joint->search->random, order, count);
    for (uint32_t first = 0; first < count; first += size) {
        add_part(joint, order + first, MF_MIN(size, count - first), work);
    }
    joint->parts.items[joint->parts.count - 1].is_last = true;
}

void mf_joint_free(mf_joint *joint)
{
    if (joint) {
        mf_scope *scope = joint->search->scope;
        for (size_t i = 0; i < joint->parts.count; i++) {
            mf_pattern_free(&joint->parts.items[i].pattern);
        }
        mf_scope_free(scope, joint->parts.items);
        mf_tuples_free(&joint->states);
        mf_scope_free(scope, joint->distances);
        mf_scope_free(scope, joint->nodes.items);
        mf_scope_free(scope, joint->parents.items);
        mf_scope_free(scope, joint->open.items);
        mf_team_step_free(&joint->step);
        mf_scope_free(scope, joint);
    }
}

uint64_t mf_joint_bytes(const mf_joint *joint)
{
    enum { WORD = 4, NODE = 24, PATTERN_NODE = 8, ENTRY = 16 };
    uint64_t fixed =
        (uint64_t)joint->team.count * joint->search->problem->graph->vertex_count * WORD;
    for (size_t i = 0; i < joint->parts.count; i++) {
        const mf_pattern *pattern = &joint->parts.items[i].pattern;
        fixed +=
            mf_tuples_bytes(&pattern->states) + (uint64_t)pattern->nodes.capacity * PATTERN_NODE;
    }
    uint64_t growing = mf_tuples_bytes(&joint->states) + (uint64_t)joint->nodes.capacity * NODE +
                       (uint64_t)joint->open.capacity * ENTRY;
    growing += joint->step.poses ? mf_pose_table_bytes(joint->step.poses) : 0;
    /* Full arrays double, and each has its old self beside it for a moment. */
    bool is_nearly_full = joint->nodes.count > joint->nodes.capacity / 16 * 15;
    return fixed + (is_nearly_full ? 5 * growing / 2 : 3 * growing / 2);
}

/* The state that is being expanded. */
typedef struct expansion {
    uint32_t id;
    mf_joint_node node;
    const mf_timetable *others;
    mf_team_trail trail; /* valid until the first successor is made */
} expansion;

static bool is_belated(const mf_joint *joint, const expansion *parent, uint32_t member,
                       mapf_vertex to)
{
    const mf_search *search = joint->search;
    return mf_team_move_is_belated(search->problem, parent->trail, member, to) &&
           mf_bans_allow(&search->bans, parent->trail.before[member], to, parent->node.time);
}

/* Lists a move or a wait, if the member may make it when alone. */
static void list_move(mf_joint *joint, const expansion *parent, uint32_t member, mapf_edge edge)
{
    const mf_search *search = joint->search;
    const mf_distances *table = &search->problem->distances[joint->team.agents[member]];
    uint32_t arrival = parent->node.time + 1;
    uint32_t before = *distance_of(joint, member, edge.from);
    uint32_t after = edge.to == edge.from ? before : mf_distance_next(table, before, edge.to);
    if (after != MF_UNREACHABLE && mf_bans_allow(&search->bans, edge.from, edge.to, arrival) &&
        !is_belated(joint, parent, member, edge.to)) {
        *distance_of(joint, member, edge.to) = after;
        bool crosses =
            parent->others && mf_timetable_interval(parent->others, edge.to, arrival).taken;
        mf_team_step_add(&joint->step,
                         (mf_team_move){edge, 1 + after - before, after, .crosses = crosses});
    }
}

static bool may_finish(const mf_joint *joint, uint32_t member, mapf_vertex vertex, uint32_t time)
{
    const mf_search *search = joint->search;
    return vertex == search->problem->agents[joint->team.agents[member]].goal &&
           (search->problem->vanish || mf_bans_parking_time(&search->bans, vertex) <= time);
}

static void list_moves(mf_joint *joint, const expansion *parent, uint32_t member)
{
    const mf_problem *problem = joint->search->problem;
    const uint32_t *state = parent->trail.now;
    mapf_vertex from = state[member];
    bool has_finished = state[joint->team.count] >> member & 1;
    if (has_finished || may_finish(joint, member, from, parent->node.time)) {
        mapf_vertex to = problem->vanish ? MAPF_NO_VERTEX : from;
        mf_team_step_add(&joint->step, (mf_team_move){{from, to}, .has_finished = true});
        if (has_finished || problem->vanish) {
            return;
        }
    }
    list_move(joint, parent, member, (mapf_edge){from, from});
    const mf_adjacency *edges = &problem->graph->successors;
    for (uint32_t edge = edges->first[from]; edge < edges->first[from + 1]; edge++) {
        list_move(joint, parent, member, (mapf_edge){from, edges->vertices[edge]});
    }
}

static void list_poses(mf_joint *joint, const expansion *parent, uint32_t member)
{
    const mf_search *search = joint->search;
    mf_pose_table *poses = joint->step.poses;
    uint32_t agent = joint->team.agents[member];
    uint32_t from = parent->trail.now[member];
    uint32_t time = parent->node.time;
    bool vanish = search->problem->vanish;
    bool has_finished = parent->trail.now[joint->team.count] >> member & 1;
    if (has_finished ||
        (poses->facts.items[from].may_finish &&
         (vanish || mf_bans_parking_time_on(&search->bans,
                                            mf_goal_places(search->problem, agent)) <= time))) {
        uint32_t to = vanish ? MAPF_NO_VERTEX : mf_pose_at_rest(poses, agent);
        mf_team_step_add(&joint->step, (mf_team_move){{from, to}, .has_finished = true});
        if (has_finished || vanish) {
            return;
        }
    }
    const mf_numbers *next = mf_pose_successors(poses, from, &search->bans, time + 1);
    for (size_t i = 0; i < next->count; i++) {
        mf_pose_facts after = poses->facts.items[next->items[i]];
        uint32_t rise = 1 + after.distance - poses->facts.items[from].distance;
        bool crosses =
            parent->others && mf_timetable_interval(parent->others, after.vertex, time + 1).taken;
        mf_team_step_add(
            &joint->step,
            (mf_team_move){{from, next->items[i]}, rise, after.distance, .crosses = crosses});
    }
}

static void add_successor(mf_joint *joint, const expansion *parent)
{
    uint32_t count = joint->team.count;
    mf_joint_node node = {.f = parent->node.f + mf_team_step_rise(&joint->step),
                          .time = parent->node.time + 1,
                          .crossings = parent->node.crossings};
    uint32_t state[MAX_WIDTH];
    uint32_t finished = 0;
    uint32_t to_go = 0;
    for (uint32_t member = 0; member < count; member++) {
        const mf_team_move *move = mf_team_step_chosen(&joint->step, member);
        state[member] = move->edge.to;
        finished |= (uint32_t)move->has_finished << member;
        node.crossings += move->crosses;
        to_go += move->distance;
    }
    state[count] = finished;
    state[count + 1] = MF_MIN(node.time, joint->search->bans.settled);
    relax(joint, state, parent->id, node, to_go);
}

/*
 * A few real robots have few successors, but far apart in f, and to list their moves is dear. Where
 * f has risen far it is likely to rise as far again, so those within that are made at once.
 */
static uint32_t end_of_band(const mf_joint *joint, const mf_joint_node *node)
{
    uint32_t max_rise = 2 * MF_MAX(node->next_rise, node->surplus) + 1;
    bool has_few = joint->step.poses && joint->team.count <= FEW_ROBOTS;
    return has_few ? MF_MAX(max_rise, node->f - joint->nodes.items[0].f) : max_rise;
}

/* Makes the next band of successors. */
static void expand(mf_joint *joint, mf_heap_entry entry, const mf_timetable *others)
{
    uint32_t id = entry.item;
    mf_team_trail trail = {id > 0 ? mf_tuples_get(&joint->states, joint->parents.items[id]) : NULL,
                           mf_tuples_get(&joint->states, id), joint->team.count};
    expansion parent = {id, joint->nodes.items[id], others, trail};
    mf_team_step *step = &joint->step;
    mf_team_step_reset(step);
    for (uint32_t member = 0; member < joint->team.count; member++) {
        (step->poses ? list_poses : list_moves)(joint, &parent, member);
        mf_team_step_end_member(step);
    }
    uint32_t max_rise = end_of_band(joint, &parent.node);
    joint->nodes.items[parent.id].next_rise = max_rise + 1;
    for (bool more = mf_team_step_first(step, max_rise); more; more = mf_team_step_next(step)) {
        if (mf_team_step_rise(step) >= parent.node.next_rise) {
            add_successor(joint, &parent);
        }
    }
    if (step->has_dearer) {
        open_node(joint, parent.id, entry.tie & MAX_TIE);
    }
}

/* Patterns may have been added since the state was made. If they raise its key, it must wait. */
static bool is_deferred(mf_joint *joint, mf_heap_entry entry)
{
    mf_joint_node *node = &joint->nodes.items[entry.item];
    node->surplus = surplus_of(joint, mf_tuples_get(&joint->states, entry.item));
    if (key_of(node) == entry.key) {
        return false;
    }
    open_node(joint, entry.item, entry.tie & MAX_TIE);
    return true;
}

static mf_path *trace_plan(const mf_joint *joint, uint32_t last)
{
    const mf_problem *whole = joint->search->problem;
    mf_agent agents[MF_JOINT_MAX_AGENTS];
    for (uint32_t member = 0; member < joint->team.count; member++) {
        agents[member] = whole->agents[joint->team.agents[member]];
    }
    mf_problem part = *whole;
    part.agents = agents;
    part.agent_count = joint->team.count;
    return mf_history_paths(&part, joint->step.poses, &joint->states, joint->parents.items, last);
}

static void visit_best(mf_joint *joint, const mf_timetable *others)
{
    mf_heap_entry best = mf_heap_pop(&joint->open);
    const mf_joint_node *node = &joint->nodes.items[best.item];
    joint->lower_bound = (int64_t)best.key;
    mf_spend(joint->search->scope, 1);
    if (best.key != key_of(node)) {
        return; /* a better entry for it came first */
    }
    mf_bans_reset(&joint->search->bans);
    uint32_t finished = mf_tuples_get(&joint->states, best.item)[joint->team.count];
    if (finished + 1 == 1U << joint->team.count) {
        joint->plan = trace_plan(joint, best.item);
    } else if (!is_deferred(joint, best)) {
        expand(joint, best, others);
    }
}

void mf_joint_step(mf_joint *joint, const mf_timetable *others)
{
    if (joint->open.count == 0) {
        joint->exhausted = true;
    } else if (joint->work >= joint->next_patterns && joint->team.count > PATTERN_SIZE) {
        joint->next_patterns *= 2;
        mf_joint_add_patterns(joint, PATTERN_SIZE, PATTERN_WORK);
    } else {
        uint64_t before = joint->search->scope->work;
        visit_best(joint, others);
        joint->work += joint->search->scope->work - before;
    }
}
