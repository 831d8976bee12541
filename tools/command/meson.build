subdir('render')

command_main = files('main.c')
command_arguments = ['-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64']
command_libraries = [formats_dependency, jansson, libm]

command_dependency = declare_dependency(
  link_with: static_library('command',
    files(
      'failure.c', 'generate_scenario.c', 'generate_warehouse.c', 'heap.c', 'render.c', 'solve.c',
      'validate.c',
      'files/output_file.c', 'files/plan_input.c', 'files/plan_output.c', 'files/problem_input.c',
      'flags/arguments.c', 'flags/flags.c', 'flags/help.c',
      'generate/octile.c',
      'report/report.c', 'report/report_eecbs.c', 'report/watch.c',
    ),
    c_args: command_arguments,
    include_directories: public_include,
    dependencies: [command_libraries, render_dependency],
  ),
  compile_args: command_arguments,
  include_directories: [public_include, include_directories('.')],
  dependencies: [command_libraries, render_dependency],
)
