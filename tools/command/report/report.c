#include "report/report.h"

#include "failure.h"
#include "report/watch.h"

#include <inttypes.h>
#include <math.h>

/* Why the solve ended, with a roadmap's own names, as a line that is safe on a terminal. */
static mapf_error reason_for(const mff_problem *loaded, const mapf_result *result)
{
    mapf_error reason;
    mff_fail(&reason, MAPF_OK, "%s", mapf_result_reason(result));
    mff_problem_name_vertices(loaded, &reason);
    mask_control_characters(reason.message);
    return reason;
}

void report_summary(FILE *out, const mff_problem *loaded, const mapf_result *result)
{
    const mapf_plan *plan = mapf_result_plan(result);
    mapf_outcome outcome = mapf_result_outcome(result);
    int64_t bound = mapf_result_lower_bound(result);
    (void)fprintf(out, "%s: %s\n", mapf_outcome_name(outcome), reason_for(loaded, result).message);
    (void)fprintf(out, "  agents       %zu\n", mapf_instance_agent_count(loaded->instance));
    if (plan) {
        (void)fprintf(out, "  cost         %" PRId64 "\n", mapf_plan_cost(plan));
    }
    if (outcome != MAPF_OUTCOME_UNSOLVABLE) {
        (void)fprintf(out, "  lower bound  %" PRId64 "\n", bound);
    }
    if (plan) {
        (void)fprintf(out, "  gap          %.2f%%\n", gap_percent(mapf_plan_cost(plan), bound));
        (void)fprintf(out, "  makespan     %" PRId64 "\n", mapf_plan_makespan(plan));
    }
    (void)fprintf(out, "  time         %.3f s\n", mapf_result_runtime(result));
}

void report_statistics(FILE *out, const mapf_result *result)
{
    (void)fputs("statistics:\n", out);
    for (mapf_stat stat = 0; mapf_stat_name(stat); stat++) {
        (void)fprintf(out, "  %-24s %.12g\n", mapf_stat_name(stat), mapf_result_stat(result, stat));
    }
}

json_t *number_or_null(double value)
{
    if (!isfinite(value)) {
        return json_null();
    }
    return value == floor(value) && fabs(value) < 1e18 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

static json_t *count_or_null(int64_t count)
{
    return count < 0 ? json_null() : json_integer(count);
}

static json_t *statistics_of(const mapf_result *result)
{
    json_t *stats = json_object();
    for (mapf_stat stat = 0; mapf_stat_name(stat); stat++) {
        if (json_object_set_new(stats, mapf_stat_name(stat),
                                number_or_null(mapf_result_stat(result, stat))) != 0) {
            json_decref(stats);
            return NULL;
        }
    }
    return stats;
}

static json_t *stuck_agents_of(const mapf_result *result)
{
    json_t *agents = json_array();
    for (size_t i = 0; i < mapf_result_stuck_count(result); i++) {
        json_int_t agent = (json_int_t)mapf_result_stuck_agent(result, i);
        if (json_array_append_new(agents, json_integer(agent)) != 0) {
            json_decref(agents);
            return NULL;
        }
    }
    return agents;
}

json_t *message_as_json(const char *message)
{
    json_t *string = json_string(message);
    if (string) {
        return string;
    }
    mapf_error ascii;
    mff_fail(&ascii, MAPF_OK, "%s", message);
    for (char *c = ascii.message; *c; c++) {
        *c = (char)((unsigned char)*c < 0x80 ? *c : '?');
    }
    return json_string(ascii.message);
}

mapf_status print_json(FILE *out, json_t *report, mapf_error *error)
{
    if (!report) {
        return mff_fail_no_memory(error);
    }
    bool written = json_dumpf(report, out, JSON_REAL_PRECISION(9)) == 0 && putc('\n', out) != EOF;
    json_decref(report);
    return written || ferror(out) ? MAPF_OK
                                  : mff_fail_no_memory(error); /* main() reports the stream */
}

mapf_status report_json(FILE *out, const mff_problem *loaded, const mapf_result *result,
                        mapf_error *error)
{
    const mapf_plan *plan = mapf_result_plan(result);
    mapf_limit limit = mapf_result_limit(result);
    /* clang-format off */
    json_t *report = json_pack("{ss so so so so so ss? so? so so}",
        "outcome", mapf_outcome_name(mapf_result_outcome(result)),
        "agents", json_integer((json_int_t)mapf_instance_agent_count(loaded->instance)),
        "soc", count_or_null(mapf_plan_cost(plan)),
        "lower_bound", count_or_null(mapf_result_lower_bound(result)),
        "makespan", count_or_null(mapf_plan_makespan(plan)),
        "runtime_s", json_real(mapf_result_runtime(result)),
        "limit", limit == MAPF_LIMIT_NONE ? NULL : mapf_limit_name(limit),
        "reason", message_as_json(reason_for(loaded, result).message),
        "stuck_agents", stuck_agents_of(result),
        "stats", statistics_of(result));
    /* clang-format on */
    return print_json(out, report, error);
}

mapf_status report_verdict_json(FILE *out, const mff_problem *loaded, const mapf_plan *plan,
                                const char *fault, mapf_error *error)
{
    const mapf_plan *valid = fault ? NULL : plan;
    /* clang-format off */
    json_t *report = json_pack("{sb so so so so}",
        "valid", !fault,
        "agents", json_integer((json_int_t)mapf_instance_agent_count(loaded->instance)),
        "soc", count_or_null(mapf_plan_cost(valid)),
        "makespan", count_or_null(mapf_plan_makespan(valid)),
        "reason", fault ? message_as_json(fault) : json_null());
    /* clang-format on */
    return print_json(out, report, error);
}
