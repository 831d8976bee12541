/*
 * The floor as the window sees it: for each kind of robot, a table of poses and the moves between.
 *
 * The window only decides who goes where, and in what order. Safety and the true times are left to
 * the holds (leases.h) and the actions (actions.h). So this model may be coarse, and is kept small:
 * time is in *beats* of one or more steps, and a pose faces along one of the axes. For grids it is
 * exact.
 *
 * A *key* is what a move takes for itself in each of its beats. Usually those are the places of
 * both its ends. Robots that follow closely take the vertex that they enter and, against swaps, the
 * edge. Keys and poses are numbered along a curve, so that a range of them is a patch of the floor.
 */
#ifndef MF_FLOOR_H
#define MF_FLOOR_H

#include "motion/motion.h"

enum {
    MF_BEAT_COST = 16,      /* costs are in sixteenths of a beat */
    MF_MAX_MOVE_COST = 8000 /* lanes and jams included */
};

typedef struct mf_move {
    uint32_t to;      /* a pose */
    uint32_t keys[2]; /* maybe the same twice; on a wide floor, a range of `mf_poses.places` */
    uint16_t cost;    /* on an empty floor */
    uint8_t beats;
    bool closed;
} mf_move;

/* A move, seen from its end. */
typedef struct mf_arc {
    uint32_t from;
    uint16_t cost;
    bool closed;
} mf_arc;

typedef struct mf_keys {
    const uint32_t *begin;
    const uint32_t *end;
} mf_keys;

/* A pose is a vertex's spot on the curve, shifted up by `sector_bits`, and the axis it faces. */
typedef struct mf_poses {
    const mf_kinematics *kind;
    bool is_wide;
    uint32_t sector_bits;
    uint32_t count;
    uint32_t move_count;
    uint32_t *first_move; /* by pose, and one more. A pose's first move is its wait. */
    mf_move *moves;
    uint32_t *edge_of;   /* by move; MF_NO_EDGE for a wait or a turn */
    uint32_t *arc_of;    /* by move; unset for a wait */
    uint32_t *first_arc; /* by pose, and one more */
    mf_arc *arcs;        /* with the newest costs */

    uint32_t *places;         /* as keys */
    uint32_t *first_standing; /* by vertex, and one more */
    uint32_t *first_driving;  /* by edge, and one more */
    uint32_t *first_user;     /* by key, and one more */
    uint32_t *users;          /* the edges whose drives hold a place */

    uint32_t *obstacles;  /* by edge: how many closures and pinned holds are in its way */
    uint32_t *components; /* by vertex */
} mf_poses;

typedef struct mf_floor {
    const mapf_graph *graph;
    mf_motion motion;
    mf_poses *kinds;      /* as many as in `motion` */
    bool following;       /* robots may follow closely */
    bool is_plain;        /* every move takes one beat and at most two keys */
    uint32_t beat_steps;  /* the steps in a beat */
    uint32_t drive_beats; /* the mean beats of a drive, rounded */
    uint32_t turn_beats;  /* the most beats of a right angle */
    uint32_t key_count;
    uint32_t *key_of;      /* by place; a vertex is its own place */
    mapf_vertex *vertices; /* by spot */
    uint32_t *spot_of;     /* by vertex */
    mapf_vertex *sources;  /* by edge */
    uint32_t *opposites;   /* by edge: the one back, or MF_NO_EDGE */
    uint64_t version;      /* rises whenever a move closes or opens */
} mf_floor;

mapf_status mf_floor_init(mf_floor *floor, mf_scope *scope, const mapf_graph *graph,
                          const mapf_robot_type *const *types, size_t type_count, bool following,
                          mapf_error *error);

/* Ends following for good. No window may be laid. */
void mf_floor_stop_following(mf_floor *floor);

/* These put an obstacle in the way of every kind, or with a `change` of -1 take one away. */
void mf_floor_obstruct_edge(mf_floor *floor, uint32_t edge, int change);
void mf_floor_obstruct_entries(mf_floor *floor, mapf_vertex vertex, int change);
void mf_floor_obstruct_places(mf_floor *floor, mf_keys places, int change);

/* The axis that is nearest to `facing`, or `otherwise` if that is any way. */
static inline uint32_t mf_sector_of(const mf_poses *poses, mf_angle facing, uint32_t otherwise)
{
    uint32_t axis =
        facing == MF_ANY_ANGLE ? otherwise : (facing + MF_RIGHT_ANGLE / 2) / MF_RIGHT_ANGLE;
    return axis & ((1U << poses->sector_bits) - 1);
}

static inline uint32_t mf_pose_at(const mf_floor *floor, const mf_poses *poses, mapf_vertex vertex,
                                  mf_angle facing)
{
    return floor->spot_of[vertex] << poses->sector_bits | mf_sector_of(poses, facing, 0);
}

static inline mapf_vertex mf_pose_vertex(const mf_floor *floor, const mf_poses *poses,
                                         uint32_t pose)
{
    return floor->vertices[pose >> poses->sector_bits];
}

static inline mapf_vertex mf_edge_target(const mf_floor *floor, uint32_t edge)
{
    return floor->graph->successors.vertices[edge];
}

static inline bool mf_edge_is_open(const mf_poses *poses, uint32_t edge)
{
    return poses->kind->drives[edge].steps > 0 && poses->obstacles[edge] == 0;
}

/* Whether a robot could come back after it. */
static inline bool mf_edge_is_returnable(const mf_floor *floor, const mf_poses *poses,
                                         uint32_t edge)
{
    return poses->components[floor->sources[edge]] ==
           poses->components[mf_edge_target(floor, edge)];
}

static inline mf_keys mf_standing_places(const mf_poses *poses, mapf_vertex vertex)
{
    const uint32_t *first = &poses->first_standing[vertex];
    return (mf_keys){poses->places + first[0], poses->places + first[1]};
}

/* They include those of both ends. */
static inline mf_keys mf_driving_places(const mf_poses *poses, uint32_t edge)
{
    const uint32_t *first = &poses->first_driving[edge];
    return (mf_keys){poses->places + first[0], poses->places + first[1]};
}

static inline mf_keys mf_move_keys(const mf_poses *poses, uint32_t move)
{
    const uint32_t *keys = poses->moves[move].keys;
    return poses->is_wide ? (mf_keys){poses->places + keys[0], poses->places + keys[1]}
                          : (mf_keys){keys, keys + 2};
}

/* The edges that end on `vertex` are among these. */
static inline mf_keys mf_edges_touching(const mf_floor *floor, const mf_poses *poses,
                                        mapf_vertex vertex)
{
    const uint32_t *first = &poses->first_user[floor->key_of[vertex]];
    return (mf_keys){poses->users + first[0], poses->users + first[1]};
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is a name */
#define MF_EACH(item, span)                                                                        \
    for (const uint32_t *item = (span).begin, *item##_end = (span).end; item != item##_end; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
