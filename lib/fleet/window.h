/* The window: every robot's moves in the next few beats. Together they never clash. */
#ifndef MF_WINDOW_H
#define MF_WINDOW_H

#include "fleet/field.h"

enum {
    MF_MAX_BEATS = 24,
    MF_NO_BEAT = 0xFF,  /* as a beat */
    MF_NOBODY = 0xFFFF, /* as a robot */
    MF_WALL = 0xFFFE,   /* as a robot: a released drive or a script has the key */
    MF_FADE_SCALE = 16  /* the weight of the first beat's regret */
};

/* What a robot wants, up to its stop or after it. */
typedef struct mf_window_leg {
    const mf_field *field;
    const uint16_t *costs; /* by move: those that the field was made with */
    uint32_t factor;       /* on its regret */
} mf_window_leg;

/* One robot's part. */
typedef struct mf_course {
    const mf_poses *poses; /* NULL if there is no such robot */
    uint32_t start;        /* the pose in which its released actions leave it */
    uint8_t cursor;        /* the moves before this beat are released */
    uint8_t busy;          /* the beats that must pass before it can leave `start` */
    bool is_laid;          /* its moves are in the table */
    bool is_fixed;         /* no search may change them */
    uint32_t arrival;      /* the second leg begins where the first's field is below this */
    uint32_t regret;
    mf_window_leg legs[2];
    uint32_t moves[MF_MAX_BEATS]; /* one of several beats is listed for each */
} mf_course;

/* What a search asks of a robot that it runs into. It is apart from the course to stay in cache. */
typedef struct mf_standing {
    uint32_t weight;
    bool has_right; /* to push those of lower rank, whatever they lose */
    uint8_t firm;   /* it never gives way before this beat */
    uint8_t barred; /* nor, in the push at hand, before this one */
} mf_standing;

typedef struct mf_window {
    const mf_floor *floor;
    uint32_t beats;
    uint32_t fade[MF_MAX_BEATS]; /* by beat: the weight of its regret */
    uint32_t depth_bonus;
    uint16_t *table; /* by beat, then key: the robot that has it */
    mf_course *courses;
    mf_standing *standings; /* of MF_WALL, MF_NOBODY, and then the robots */
    uint32_t robot_count;   /* one more than the greatest number */
    uint32_t *walled;       /* the keys that have walls */
    uint32_t walled_count;
    bool *is_walled; /* by key */
} mf_window;

void mf_window_init(mf_window *window, mf_scope *scope, const mf_floor *floor);

static inline uint16_t *mf_window_row(const mf_window *window, uint32_t beat)
{
    return window->table + (size_t)beat * window->floor->key_count;
}

/* Writes `holder` into the keys of a robot's moves. */
void mf_window_mark(const mf_window *window, const mf_course *course, uint32_t holder);

/* Takes a robot's moves out, and leaves it none until the window is retimed. */
void mf_window_void(mf_window *window, uint32_t robot);

/* Keeps searches off what no robot has of `keys`, before the beat `until`. */
void mf_window_wall(mf_window *window, mf_keys keys, uint32_t until);

void mf_window_clear_walls(mf_window *window);

/* `holder` is a robot, MF_WALL or MF_NOBODY. */
MF_INLINE mf_standing *mf_standing_of(const mf_window *window, uint32_t holder)
{
    return &window->standings[(uint16_t)(holder - MF_WALL)];
}

/* The regret of a move between two values of a field: 0 on a best route. */
MF_INLINE uint32_t mf_regret(uint32_t cost, uint32_t from, uint32_t to, uint32_t shift)
{
    int32_t regret = (int32_t)(cost + ((to - from) << shift));
    return (uint32_t)MF_MIN(MF_MAX(regret, 0), 2 * MF_MAX_MOVE_COST);
}

static inline uint32_t mf_leg_regret(const mf_window_leg *leg, uint32_t move, uint32_t from,
                                     uint32_t to)
{
    return mf_regret(leg->costs[move], from, to, leg->field->shift) * leg->factor;
}

/* The faded regret of a robot's moves. */
uint32_t mf_window_regret(const mf_window *window, const mf_course *course);

#endif
