#include "fleet/window.h"

#include <string.h>

void mf_window_init(mf_window *window, mf_scope *scope, const mf_floor *floor)
{
    *window = (mf_window){.floor = floor};
    window->table = mf_scope_alloc(scope, floor->key_count, MF_MAX_BEATS * sizeof(uint16_t));
    memset(window->table, 0xFF, (size_t)floor->key_count * MF_MAX_BEATS * sizeof(uint16_t));
    window->walled = MF_NEW_UNSET(scope, uint32_t, floor->key_count);
    window->is_walled = MF_NEW(scope, bool, floor->key_count);
}

void mf_window_mark(const mf_window *window, const mf_course *course, uint32_t holder)
{
    const mf_poses *poses = course->poses;
    size_t stride = window->floor->key_count;
    uint16_t *row = window->table;
    for (uint32_t beat = 0; beat < window->beats; beat++, row += stride) {
        if (poses->is_wide) {
            MF_EACH (key, mf_move_keys(poses, course->moves[beat])) {
                row[*key] = (uint16_t)holder;
            }
        } else {
            const uint32_t *keys = poses->moves[course->moves[beat]].keys;
            row[keys[0]] = (uint16_t)holder;
            row[keys[1]] = (uint16_t)holder;
        }
    }
}

void mf_window_void(mf_window *window, uint32_t robot)
{
    mf_course *course = &window->courses[robot];
    if (course->is_laid) {
        mf_window_mark(window, course, MF_NOBODY);
    }
    course->is_laid = false;
    course->cursor = MF_NO_BEAT;
}

void mf_window_wall(mf_window *window, mf_keys keys, uint32_t until)
{
    MF_EACH (key, keys) {
        if (!window->is_walled[*key]) {
            window->is_walled[*key] = true;
            window->walled[window->walled_count++] = *key;
        }
        for (uint32_t beat = 0; beat < MF_MIN(until, window->beats); beat++) {
            uint16_t *holder = &mf_window_row(window, beat)[*key];
            *holder = *holder == MF_NOBODY ? MF_WALL : *holder;
        }
    }
}

void mf_window_clear_walls(mf_window *window)
{
    for (; window->walled_count > 0; window->walled_count--) {
        uint32_t key = window->walled[window->walled_count - 1];
        window->is_walled[key] = false;
        for (uint32_t beat = 0; beat < window->beats; beat++) {
            uint16_t *holder = &mf_window_row(window, beat)[key];
            *holder = *holder == MF_WALL ? MF_NOBODY : *holder;
        }
    }
}

uint32_t mf_window_regret(const mf_window *window, const mf_course *course)
{
    const mf_poses *poses = course->poses;
    const mf_window_leg *leg = &course->legs[0];
    uint32_t here = mf_field_value(leg->field, course->start);
    uint32_t regret = 0;
    for (uint32_t beat = course->busy; beat < window->beats;) {
        const mf_move *move = &poses->moves[course->moves[beat]];
        uint32_t value = mf_field_value(leg->field, move->to);
        regret += window->fade[beat] * mf_leg_regret(leg, course->moves[beat], here, value);
        here = value;
        if (leg == &course->legs[0] && value < course->arrival) {
            leg = &course->legs[1];
            here = mf_field_value(leg->field, move->to);
        }
        beat += move->beats;
    }
    return regret;
}
