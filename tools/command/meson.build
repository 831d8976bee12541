subdir('render')

command_main = files('main.c')
command_arguments = ['-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64']
command_libraries = [yaml, jansson, dependency('iconv'), libm]

command_dependency = declare_dependency(
  link_with: static_library('command',
    files(
      'arguments.c', 'failure.c', 'flags.c', 'generate_scenario.c', 'generate_warehouse.c',
      'graph_yaml.c', 'heap.c', 'help.c', 'input_file.c', 'inspect.c', 'names.c', 'octile.c',
      'output_file.c', 'plan_file.c', 'plan_json.c', 'plan_yaml.c', 'plan_yaml_write.c',
      'problem.c', 'problem_yaml.c', 'report.c', 'report_eecbs.c', 'solve.c', 'watch.c',
      'yaml_parse.c', 'yaml_tree.c',
    ),
    c_args: command_arguments,
    include_directories: public_include,
    dependencies: [command_libraries, render_dependency],
  ),
  compile_args: command_arguments,
  include_directories: [public_include, include_directories('.')],
  dependencies: [command_libraries, render_dependency],
)
