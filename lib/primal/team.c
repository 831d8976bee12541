#include "primal/team.h"

#include <string.h>

enum { WORD_BITS = 64, TRIES_PER_WORK = 8, COMPARISONS_PER_WORK = 16 };

void mf_team_step_reset(mf_team_step *step)
{
    step->moves.count = 0;
    step->count = 0;
}

void mf_team_step_free(mf_team_step *step)
{
    mf_pose_table_free(step->poses);
    mf_scope_free(step->scope, step->moves.items);
    mf_scope_free(step->scope, step->agreeing.items);
    mf_scope_free(step->scope, step->allowed.items);
}

void mf_team_step_add(mf_team_step *step, mf_team_move move)
{
    MF_PUSH(step->scope, step->moves, move);
}

void mf_team_step_end_member(mf_team_step *step)
{
    step->first[++step->count] = (uint32_t)step->moves.count;
}

static bool moves_clash(const mf_problem *problem, mapf_edge one, mapf_edge two)
{
    bool follows = (one.to == two.from) & (one.to != MAPF_NO_VERTEX);
    bool is_followed = (two.to == one.from) & (two.to != MAPF_NO_VERTEX);
    bool meet = (one.to == two.to) & (one.to != MAPF_NO_VERTEX);
    return meet | (problem->margin ? follows | is_followed : follows & is_followed);
}

bool mf_team_move_is_belated(const mf_problem *problem, mf_team_trail trail, uint32_t member,
                             mapf_vertex to)
{
    if (!trail.before || to == trail.now[member]) {
        return false;
    }
    mapf_edge sooner = {trail.before[member], to};
    bool is_possible = sooner.from == trail.now[member] || sooner.from == to;
    for (uint32_t other = 0; other < trail.count && is_possible; other++) {
        mapf_edge made = {trail.before[other], trail.now[other]};
        is_possible = other == member || !moves_clash(problem, sooner, made);
    }
    return is_possible;
}

/* The row of the member's chosen move. Few moves are ever chosen in the open, so it is filled late.
 */
static const uint64_t *agreeing_with(mf_team_step *step, uint32_t member)
{
    mf_team_move *move = &step->moves.items[step->chosen[member]];
    uint64_t *row = step->agreeing.items + (size_t)step->chosen[member] * step->row_words;
    if (!move->is_compared) {
        move->is_compared = true;
        memset(row, 0, step->row_words * sizeof *row);
        for (uint32_t other = step->first[member + 1]; other < step->moves.count; other++) {
            mapf_edge edge = step->moves.items[other].edge;
            uint64_t agrees = step->poses ? !mf_poses_clash(step->poses, move->edge, edge)
                                          : !moves_clash(step->problem, move->edge, edge);
            row[other / WORD_BITS] |= agrees << other % WORD_BITS;
        }
        mf_spend(step->scope, step->moves.count / COMPARISONS_PER_WORK);
    }
    return row;
}

static void narrow_choices(mf_team_step *step, uint32_t member)
{
    const uint64_t *row = agreeing_with(step, member);
    uint64_t *allowed = step->allowed.items + (size_t)member * step->row_words;
    for (uint32_t word = 0; word < step->row_words; word++) {
        allowed[step->row_words + word] = allowed[word] & row[word];
    }
}

/* The member's first allowed move from `move` on, or a number past its last. */
static uint32_t next_allowed(const mf_team_step *step, uint32_t member, uint32_t move)
{
    const uint64_t *allowed = step->allowed.items + (size_t)member * step->row_words;
    for (; move < step->first[member + 1]; move += WORD_BITS - move % WORD_BITS) {
        uint64_t rest = allowed[move / WORD_BITS] >> move % WORD_BITS;
        if (rest) {
            return move + mf_lowest_bit(rest);
        }
    }
    return move;
}

/* Backtracks to the next whole choice, beginning with `member` and its `move`. */
static bool choose_from(mf_team_step *step, uint32_t member, uint32_t move)
{
    for (uint32_t tries = 1; member < step->count; tries++) {
        mf_spend(step->scope, tries % TRIES_PER_WORK == 0);
        move = next_allowed(step, member, move);
        if (move >= step->first[member + 1]) {
            if (member == 0) {
                return false;
            }
            move = step->chosen[--member] + 1;
            continue;
        }
        step->chosen[member] = move;
        step->rises[member + 1] = step->rises[member] + step->moves.items[move].rise;
        if (step->rises[member + 1] > step->max_rise) {
            step->has_dearer = true;
            move++;
        } else if (++member < step->count) {
            narrow_choices(step, member - 1);
            move = step->first[member];
        }
    }
    return true;
}

bool mf_team_step_first(mf_team_step *step, uint32_t max_rise)
{
    step->row_words = (uint32_t)step->moves.count / WORD_BITS + 1;
    MF_RESERVE(step->scope, step->agreeing, step->moves.count * step->row_words);
    MF_RESERVE(step->scope, step->allowed, (size_t)step->count * step->row_words);
    memset(step->allowed.items, 0xFF, step->row_words * sizeof *step->allowed.items);
    step->max_rise = max_rise;
    step->has_dearer = false;
    mf_spend(step->scope, step->count);
    return choose_from(step, 0, 0);
}

bool mf_team_step_next(mf_team_step *step)
{
    uint32_t last = step->count - 1;
    return choose_from(step, last, step->chosen[last] + 1);
}
