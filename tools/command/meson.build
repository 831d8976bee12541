subdir('render')

command_main = files('main.c')
command_arguments = ['-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64']
command_libraries = [formats_dependency, jansson, libm]

command_dependency = declare_dependency(
  link_with: static_library('command',
    files(
      'convert.c', 'failure.c', 'generate_scenario.c', 'generate_warehouse.c', 'heap.c',
      'inspect.c', 'render.c', 'simulate.c', 'solve.c', 'validate.c',
      'files/output_file.c', 'files/plan_input.c', 'files/plan_output.c', 'files/problem_input.c',
      'files/problem_output.c',
      'flags/arguments.c', 'flags/flags.c', 'flags/help.c',
      'generate/agents.c', 'generate/octile.c',
      'report/report.c', 'report/report_eecbs.c', 'report/report_layout.c', 'report/watch.c',
      'run/check.c', 'run/goals.c', 'run/input.c', 'run/read_json.c', 'run/read_lacam.c',
      'run/read_league.c', 'run/run.c',
      'simulate/dealer.c', 'simulate/figures.c', 'simulate/pool.c', 'simulate/simulation.c',
      'simulate/team.c', 'simulate/write_json.c', 'simulate/write_lacam.c',
      'simulate/write_league.c',
      'survey/findings.c', 'survey/nearby.c', 'survey/reach.c',
    ),
    c_args: command_arguments,
    include_directories: public_include,
    dependencies: [command_libraries, render_dependency],
  ),
  compile_args: command_arguments,
  include_directories: [public_include, include_directories('.')],
  dependencies: [command_libraries, render_dependency],
)
