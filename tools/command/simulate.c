/* mapf simulate */
#include "commands.h"
#include "files/output_file.h"
#include "report/watch.h"
#include "simulate/figures.h"
#include "simulate/team.h"
#include "simulate/writers.h"

#include <math.h>

static run_format format_for(const simulation *play)
{
    if (play->given->text[FLAG_RUN_FORMAT]) {
        return (run_format)play->given->number[FLAG_RUN_FORMAT];
    }
    return mff_problem_is_grid(&play->loaded) ? RUN_LACAM : RUN_JSON;
}

/* The League's letters spell a step forwards, a right angle and a wait, and nothing else. */
static bool moves_as_in_league(const mff_problem *loaded)
{
    const mapf_instance *team = loaded->instance;
    for (size_t robot = 0; robot < mapf_instance_agent_count(team); robot++) {
        const mapf_robot_spec *spec = mapf_robot_type_spec(mapf_instance_type(team, robot));
        double at_goal = mapf_instance_goal_heading(team, robot);
        if (spec->turn_steps != 1 || spec->reverses ||
            (!isnan(at_goal) && quarter_of(at_goal) == NO_QUARTER) ||
            quarter_of(mapf_instance_start_heading(team, robot)) == NO_QUARTER) {
            return false;
        }
    }
    mff_motion motion = mff_problem_motion(loaded);
    return !motion.is_slow && !motion.stops;
}

/* Whatever would keep the run from being saved is found now, not after it. */
static mapf_status check_destination(simulation *play)
{
    const mff_problem *loaded = &play->loaded;
    const char *path = play->given->text[FLAG_RUN_OUT];
    const char *inputs[] = {loaded->path, loaded->map_path, loaded->league.starts.path,
                            loaded->league.tasks.path};
    const char *fault = NULL;
    if (is_on(play->given, FLAG_JSON) && is_standard_output(path)) {
        fault = "--json needs standard output for itself";
    } else if (format_for(play) != RUN_JSON && !mff_problem_is_grid(loaded)) {
        fault = "that format is for grids; use --paths-format json";
    } else if (format_for(play) == RUN_LEAGUE && !moves_as_in_league(loaded)) {
        fault = "the League's format is for robots that take one step to drive forwards and one "
                "to turn, as with --turn-steps 1";
    }
    return fault ? mff_fail(&play->error, MAPF_ERROR_ARGUMENT, "%s", fault)
                 : check_outputs(&path, 1, inputs, COUNT_OF(inputs), &play->error);
}

static mapf_status play_all(simulation *play)
{
    uint32_t steps = (uint32_t)play->given->number[FLAG_STEPS];
    bool shows_progress = can_show_progress();
    progress_line line = {0};
    catch_signals();
    mapf_status status = MAPF_OK;
    while (status == MAPF_OK && play->steps < steps && !simulation_is_over(play) &&
           !was_interrupted()) {
        status = simulation_step(play);
        if (shows_progress && progress_line_renew(&line, seconds_now())) {
            (void)fprintf(stderr, "step %u of %u  goals %zu  %.2f a step", (unsigned)play->steps,
                          (unsigned)steps, play->goals, (double)play->goals / play->steps);
        }
    }
    progress_line_erase(&line);
    return status;
}

static mapf_status save_run(simulation *play)
{
    static mapf_status (*const writers[])(FILE *, const simulation *,
                                          mapf_error *) = {[RUN_LACAM] = write_lacam_run,
                                                           [RUN_JSON] = write_json_run,
                                                           [RUN_LEAGUE] = write_league_run};
    output_file file;
    mapf_status status = output_file_open(&file, play->given->text[FLAG_RUN_OUT], &play->error);
    if (status == MAPF_OK) {
        status = writers[format_for(play)](file.stream, play, &play->error);
    }
    return output_file_close(&file, status, &play->error);
}

/* A run that cannot be saved does not cost the user its figures. Returns whether all worked. */
static bool deliver(simulation *play)
{
    const char *path = play->given->text[FLAG_RUN_OUT];
    bool failed = path && conclude(save_run(play), &play->error);
    mapf_status status = print_figures(is_standard_output(path) ? stderr : stdout, play,
                                       is_on(play->given, FLAG_JSON));
    return !conclude(status, &play->error) && !failed;
}

exit_status run_simulate(const arguments *given)
{
    simulation play = {.given = given};
    mapf_status status = load_team(&play.loaded, given, &play.has_own_agents, &play.error);
    status = status == MAPF_OK ? check_destination(&play) : status;
    status = status == MAPF_OK ? simulation_start(&play) : status;
    status = status == MAPF_OK ? play_all(&play) : status;
    exit_status code = conclude(status, &play.error);
    if (status == MAPF_OK) {
        code = was_interrupted() ? EXIT_LIMIT : EXIT_SOLVED;
        code = deliver(&play) ? code : EXIT_FAILED;
    }
    simulation_free(&play);
    return code;
}
