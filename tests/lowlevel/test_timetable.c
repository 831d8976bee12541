/* The timetable against its paths themselves, as they come and go at random. */
#include "lowlevel/conflicts.h"
#include "lowlevel/rig.h"

enum { AGENTS = 6, CHANGES = 150, MOVES = 12, LONGEST_WAIT = 40 };
enum { HORIZON = MOVES * (LONGEST_WAIT + 1) + 2 };

static mf_timetable timetable;
static mf_path paths[AGENTS];

/* The expected load decides whether the bits cover no steps or some, so both are tried. */
enum { VARIANTS = 2 * RULE_SETS };

static void empty_timetable(bool with_bits)
{
    mf_timetable_init(&timetable, &scope, &problem, with_bits ? AGENTS : 0);
    ENSURE((timetable.bits.period_count > 0) == with_bits);
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        paths[agent].steps = NULL;
    }
}

static void start(int variant)
{
    rig_up("abc\ndef\n..A", (unsigned)variant % RULE_SETS);
    empty_timetable(variant >= RULE_SETS);
}

static mf_path draw_path(void)
{
    uint32_t moves = roll(MOVES + 1);
    return random_path(moves, roll(2) ? 1 : LONGEST_WAIT);
}

static void change_a_path(void)
{
    uint32_t agent = roll(AGENTS);
    if (paths[agent].steps) {
        mf_timetable_remove(&timetable, agent);
        paths[agent].steps = NULL;
    } else {
        paths[agent] = draw_path();
        mf_timetable_add(&timetable, agent, paths[agent]);
    }
}

static bool is_taken(mapf_vertex vertex, uint32_t time)
{
    bool taken = false;
    for (uint32_t agent = 0; agent < AGENTS; agent++) {
        taken |= obstructs(paths[agent], vertex, vertex, time);
    }
    return taken;
}

/* A free interval is as long as can be. A taken one may end where the next stay begins. */
static void check_intervals(mapf_vertex vertex)
{
    mf_interval expected = {MF_NEVER, is_taken(vertex, HORIZON)};
    for (uint32_t time = HORIZON; time-- > 0;) {
        if (is_taken(vertex, time) != expected.taken) {
            expected = (mf_interval){time, !expected.taken};
        }
        mf_interval found = mf_timetable_interval(&timetable, vertex, time);
        ENSURE(found.taken == expected.taken);
        ENSURE(found.taken ? time <= found.last && found.last <= expected.last
                           : found.last == expected.last);
        ENSURE(!found.taken || mf_occupancy_may_be_taken(&timetable.bits, vertex, time));
    }
}

START_TEST(intervals_match_the_paths)
{
    start(_i);
    for (int change = 0; change < CHANGES; change++) {
        change_a_path();
        for (mapf_vertex vertex = 0; vertex < problem.graph->vertex_count; vertex++) {
            check_intervals(vertex);
        }
    }
}
END_TEST

static bool is_real(mf_path path, mf_conflict conflict)
{
    mf_path other = paths[conflict.other];
    int64_t time = conflict.time;
    if (conflict.from == MAPF_NO_VERTEX) {
        return visits(path, conflict.vertex, time, time + problem.margin) &&
               visits(other, conflict.vertex, time, time + problem.margin);
    }
    return visits(path, conflict.from, time - 1, time - 1) &&
           visits(path, conflict.vertex, time, time) &&
           visits(other, conflict.vertex, time - 1, time - 1) &&
           visits(other, conflict.from, time, time);
}

/* Whether the list has a conflict with `other` in the stay of `path` at `time`, from then on. */
static bool is_listed(const mf_conflicts *conflicts, mf_path path, uint32_t other, uint32_t time)
{
    mapf_vertex vertex = mf_path_at(path, time);
    uint32_t departure = mf_path_stay_end(path, time);
    departure = departure >= path.cost ? MF_NEVER : departure;
    for (size_t i = 0; i < conflicts->count; i++) {
        mf_conflict conflict = conflicts->items[i];
        if (conflict.other == other && conflict.vertex == vertex && conflict.time <= departure &&
            conflict.time + problem.margin >= time) {
            return true;
        }
    }
    return false;
}

static size_t check_conflicts(uint32_t agent, mf_path path)
{
    mf_conflicts conflicts = {0};
    mf_conflicts_find(&timetable, agent, path, &conflicts);
    for (size_t i = 0; i < conflicts.count; i++) {
        ENSURE(conflicts.items[i].agent == agent && conflicts.items[i].other != agent);
        ENSURE(is_real(path, conflicts.items[i]));
    }
    for (uint32_t time = 0; time <= (problem.vanish ? path.cost : HORIZON); time++) {
        mapf_vertex from = mf_path_at(path, time - (time > 0));
        for (uint32_t other = 0; other < AGENTS; other++) {
            if (other != agent && obstructs(paths[other], from, mf_path_at(path, time), time)) {
                ENSURE(is_listed(&conflicts, path, other, time));
            }
        }
    }
    return conflicts.count;
}

START_TEST(conflicts_match_the_paths)
{
    start(_i);
    size_t seen = 0;
    for (int change = 0; change < CHANGES; change++) {
        change_a_path();
        mf_path path = draw_path();
        seen += check_conflicts(roll(AGENTS), path);
    }
    ck_assert_uint_gt(seen, CHANGES);
}
END_TEST

START_TEST(the_bits_answer_alone_until_the_lists_are_made)
{
    start(_i);
    for (int change = 0; change < CHANGES; change++) {
        empty_timetable(true);
        for (uint32_t agent = 1; agent < 3; agent++) {
            paths[agent] = random_path(roll(5), 20);
            mf_timetable_add(&timetable, agent, paths[agent]);
            if (roll(3) == 0) {
                mf_timetable_note_moves(&timetable);
            }
        }
        check_intervals(roll(problem.graph->vertex_count));
        mf_path path = random_path(roll(5), 1);
        bool collides = mf_conflicts_exist(&timetable, 0, path);
        ENSURE(!timetable.by_vertex);
        ENSURE(collides == (check_conflicts(0, path) > 0));
        ENSURE(collides == mf_conflicts_exist(&timetable, 0, path));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, intervals_match_the_paths, 0, VARIANTS);
    tcase_add_loop_test(tests, conflicts_match_the_paths, 0, VARIANTS);
    tcase_add_loop_test(tests, the_bits_answer_alone_until_the_lists_are_made, 0, RULE_SETS);
}
