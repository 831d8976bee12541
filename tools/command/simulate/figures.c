#include "simulate/figures.h"

#include "failure.h"
#include "report/report.h"

#include <math.h>

typedef struct figures {
    double throughput;
    double ceiling;
    double longest_errand;
    size_t fewest_goals;
    double median_ms;
    double p99_ms;
    double max_ms;
} figures;

static int by_time(const void *one, const void *other)
{
    return MFF_COMPARE(*(const float *)one, *(const float *)other);
}

static double tick_ms_at(const simulation *play, double share)
{
    size_t count = play->tick_s.count;
    return count ? 1000.0 * play->tick_s.items[(size_t)ceil(share * (double)count) - 1] : NAN;
}

static figures figures_of(simulation *play)
{
    size_t fewest = SIZE_MAX;
    for (size_t robot = 0; robot < play->robot_count; robot++) {
        fewest = play->goals_by_robot[robot] < fewest ? play->goals_by_robot[robot] : fewest;
    }
    if (play->tick_s.count > 0) {
        qsort(play->tick_s.items, play->tick_s.count, sizeof *play->tick_s.items, by_time);
    }
    return (figures){
        .throughput = play->steps > 0 ? (double)play->goals / play->steps : NAN,
        .ceiling = mapf_fleet_ceiling(play->fleet),
        .longest_errand = mapf_fleet_stat(play->fleet, MAPF_FLEET_STAT_LONGEST_ERRAND),
        .fewest_goals = fewest,
        .median_ms = tick_ms_at(play, 0.5),
        .p99_ms = tick_ms_at(play, 0.99),
        .max_ms = tick_ms_at(play, 1),
    };
}

static json_t *statistics_of(const mapf_fleet *fleet)
{
    json_t *stats = json_object();
    for (mapf_fleet_stat_kind stat = 0; mapf_fleet_stat_name(stat); stat++) {
        if (json_object_set_new(stats, mapf_fleet_stat_name(stat),
                                number_or_null(mapf_fleet_stat(fleet, stat))) != 0) {
            json_decref(stats);
            return NULL;
        }
    }
    return stats;
}

static json_t *figures_as_json(const simulation *play, const figures *run)
{
    /* clang-format off */
    return json_pack("{sI sI sI sI so so so sI sI sf so so so so}",
        "robots", (json_int_t)play->robot_count,
        "steps", (json_int_t)play->steps,
        "goals", (json_int_t)play->goals,
        "tasks", (json_int_t)play->tasks_done,
        "throughput", number_or_null(run->throughput),
        "ceiling", number_or_null(run->ceiling),
        "longest_errand", number_or_null(run->longest_errand),
        "fewest_goals", (json_int_t)run->fewest_goals,
        "given_up", (json_int_t)play->tasks.given_up,
        "setup_s", play->setup_s,
        "tick_ms_median", number_or_null(run->median_ms),
        "tick_ms_p99", number_or_null(run->p99_ms),
        "tick_ms_max", number_or_null(run->max_ms),
        "stats", statistics_of(play->fleet));
    /* clang-format on */
}

static void print_summary(FILE *out, const simulation *play, const figures *run)
{
    (void)fprintf(out, "%zu robots did %zu goals in %u steps", play->robot_count, play->goals,
                  (unsigned)play->steps);
    if (play->goals > 0) {
        (void)fprintf(out, ": %.3g a step, against a ceiling of %.3g", run->throughput,
                      run->ceiling);
    }
    if (play->tasks_done != play->goals) {
        (void)fprintf(out, "\nthose finished %zu tasks", play->tasks_done);
    }
    if (play->tasks.given_up > 0) {
        (void)fprintf(out, "\n%zu errands were given up, with no way to them",
                      play->tasks.given_up);
    }
    (void)fprintf(out, "\nlongest errand %.0f steps, fewest goals of a robot %zu\nset-up %.2f s",
                  run->longest_errand, run->fewest_goals, play->setup_s);
    if (play->steps > 0) {
        (void)fprintf(out, ", median tick %.1f ms, longest %.1f ms", run->median_ms, run->max_ms);
    }
    (void)putc('\n', out);
}

mapf_status print_figures(FILE *out, simulation *play, bool as_json)
{
    figures run = figures_of(play);
    if (as_json) {
        return print_json(out, figures_as_json(play, &run), &play->error);
    }
    print_summary(out, play, &run);
    return MAPF_OK;
}
