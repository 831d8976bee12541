/*
 * A step costs 1 for each agent that has not finished. An agent on its goal may finish, after which
 * it never moves. That makes a path's cost its last arrival, as the sum of costs requires.
 */
#include "primal/joint.h"

#include "primal/history.h"

#include <string.h>

enum { MAX_POSITIONS = 1 << 22, RELAX_WORK = 2 };

/* A state is each agent's vertex, then a bit for each that has finished, then the time. */
enum { EXTRA_WORDS = 2, MAX_WIDTH = MF_JOINT_MAX_AGENTS + EXTRA_WORDS };

bool mf_joint_suits(const mf_problem *problem)
{
    uint64_t positions = 1;
    for (uint32_t agent = 0; agent < problem->agent_count && positions <= MAX_POSITIONS; agent++) {
        positions *= problem->graph->vertex_count - agent;
    }
    return problem->agent_count <= MF_JOINT_MAX_AGENTS && positions <= MAX_POSITIONS;
}

static uint32_t *distance_of(const mf_joint *joint, uint32_t agent, mapf_vertex vertex)
{
    return &joint->distances[(size_t)agent * joint->search->problem->graph->vertex_count + vertex];
}

/* Notes the state's way of reaching it, if that is the cheapest so far. */
static void relax(mf_joint *joint, const uint32_t *state, uint32_t parent, mf_joint_node node)
{
    mf_scope *scope = joint->search->scope;
    uint32_t id = mf_tuples_intern(&joint->states, state);
    if (id == joint->nodes.count) {
        MF_PUSH(scope, joint->nodes, node);
        MF_PUSH(scope, joint->parents, parent);
    } else if (node.cost < joint->nodes.items[id].cost) {
        joint->nodes.items[id] = node;
        joint->parents.items[id] = parent;
    } else {
        return;
    }
    uint32_t to_go = 0;
    for (uint32_t agent = 0; agent < joint->search->problem->agent_count; agent++) {
        to_go += state[agent] == MAPF_NO_VERTEX ? 0 : *distance_of(joint, agent, state[agent]);
    }
    mf_heap_push(&joint->open, scope, (mf_heap_entry){(uint64_t)node.cost + to_go, to_go, id});
    mf_spend(scope, RELAX_WORK);
}

mf_joint *mf_joint_create(mf_search *search)
{
    const mf_problem *problem = search->problem;
    size_t cells = (size_t)problem->agent_count * problem->graph->vertex_count;
    mf_joint *joint = MF_NEW(search->scope, mf_joint, 1);
    joint->search = search;
    joint->distances = MF_NEW_UNSET(search->scope, uint32_t, cells);
    mf_tuples_init(&joint->states, search->scope, (size_t)problem->agent_count + EXTRA_WORDS);
    uint32_t start[MAX_WIDTH] = {0};
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        start[agent] = problem->agents[agent].start;
        *distance_of(joint, agent, start[agent]) = problem->start_distances[agent];
    }
    relax(joint, start, 0, (mf_joint_node){0});
    return joint;
}

/* One expansion. Agents choose in turn, and each choice is checked against the earlier ones. */
typedef struct expansion {
    uint32_t from[MAX_WIDTH];
    uint32_t to[MAX_WIDTH];
    uint32_t choices[MF_JOINT_MAX_AGENTS]; /* the next to try: finish, wait, then each edge */
    uint32_t count;
    uint32_t time;
} expansion;

enum { FINISH, WAIT, FIRST_EDGE };

static bool collides(const mf_problem *problem, const expansion *step, uint32_t agent)
{
    mapf_vertex to = step->to[agent];
    for (uint32_t other = 0; other < step->count && to != MAPF_NO_VERTEX; other++) {
        bool follows = other != agent && step->from[other] == to;
        bool meets = other < agent && step->to[other] == to;
        bool swaps = other < agent && follows && step->to[other] == step->from[agent];
        if (meets || swaps || (follows && problem->margin)) {
            return true;
        }
    }
    return false;
}

static bool has_finished(const expansion *step, uint32_t agent)
{
    return step->from[step->count] >> agent & 1;
}

static bool may_finish(const mf_joint *joint, const expansion *step, uint32_t agent)
{
    const mf_search *search = joint->search;
    mapf_vertex goal = search->problem->agents[agent].goal;
    return has_finished(step, agent) ||
           (step->from[agent] == goal &&
            (search->problem->vanish || mf_bans_parking_time(&search->bans, goal) <= step->time));
}

static uint32_t choice_count(const mf_joint *joint, const expansion *step, uint32_t agent)
{
    const mf_problem *problem = joint->search->problem;
    if (has_finished(step, agent) || (problem->vanish && may_finish(joint, step, agent))) {
        return FINISH + 1;
    }
    return FIRST_EDGE + mf_adjacency_degree(&problem->graph->successors, step->from[agent]);
}

/* Sets the agent's next vertex by `choice`, and says whether it may go there if it were alone. */
static bool choose(mf_joint *joint, expansion *step, uint32_t agent, uint32_t choice)
{
    const mf_problem *problem = joint->search->problem;
    mapf_vertex from = step->from[agent];
    mapf_vertex *to = &step->to[agent];
    if (choice == FINISH) {
        *to = problem->vanish ? MAPF_NO_VERTEX : from;
        return may_finish(joint, step, agent);
    }
    *to = from;
    if (choice >= FIRST_EDGE) {
        *to = mf_adjacency_begin(&problem->graph->successors, from)[choice - FIRST_EDGE];
        *distance_of(joint, agent, *to) =
            mf_distance_next(&problem->distances[agent], *distance_of(joint, agent, from), *to);
    }
    return *distance_of(joint, agent, *to) != MF_UNREACHABLE &&
           mf_bans_allow(&joint->search->bans, from, *to, step->time + 1);
}

static void add_successor(mf_joint *joint, expansion *step, uint32_t parent)
{
    mf_joint_node node = {.cost = joint->nodes.items[parent].cost, .time = step->time + 1};
    uint32_t finished = 0;
    for (uint32_t agent = 0; agent < step->count; agent++) {
        bool finishes = step->choices[agent] == FINISH + 1;
        finished |= (uint32_t)finishes << agent;
        node.cost += !finishes;
    }
    step->to[step->count] = finished;
    step->to[step->count + 1] = MF_MIN(node.time, joint->search->bans.settled);
    relax(joint, step->to, parent, node);
}

static void expand(mf_joint *joint, uint32_t id)
{
    const mf_problem *problem = joint->search->problem;
    expansion step = {.count = problem->agent_count, .time = joint->nodes.items[id].time};
    memcpy(step.from, mf_tuples_get(&joint->states, id), joint->states.width * sizeof *step.from);
    for (uint32_t agent = 0; agent < step.count;) {
        if (step.choices[agent] == choice_count(joint, &step, agent)) {
            step.choices[agent--] = 0; /* below agent 0 this wraps round, and ends the loop */
        } else if (choose(joint, &step, agent, step.choices[agent]++) &&
                   !collides(problem, &step, agent)) {
            if (agent + 1 < step.count) {
                agent++;
            } else {
                add_successor(joint, &step, id);
            }
        }
        mf_spend(joint->search->scope, 1);
    }
}

void mf_joint_step(mf_joint *joint)
{
    const mf_problem *problem = joint->search->problem;
    if (joint->open.count == 0) {
        joint->exhausted = true;
        return;
    }
    mf_heap_entry best = mf_heap_pop(&joint->open);
    joint->lower_bound = (int64_t)best.key;
    mf_bans_reset(&joint->search->bans);
    uint32_t finished = mf_tuples_get(&joint->states, best.item)[problem->agent_count];
    if (finished + 1 == 1U << problem->agent_count) {
        joint->plan = mf_history_paths(problem, &joint->states, joint->parents.items, best.item);
    } else if (!joint->nodes.items[best.item].closed) {
        joint->nodes.items[best.item].closed = true;
        expand(joint, best.item);
    }
}
