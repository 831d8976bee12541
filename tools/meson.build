# The sources are in command/, so that the program can be build/tools/mapf.
subdir('command')

# With the library linked in, the command starts faster and runs from anywhere.
mapf_command = executable('mapf', command_main,
  objects: libmapf.extract_all_objects(recursive: true),
  dependencies: [command_dependency, lib_dependencies],
  install: true,
)
install_man('../docs/mapf.1')

executable('replan-bench', 'replan_bench.c', 'command/heap.c',
  c_args: command_arguments,
  dependencies: mapf_dependency,
)

subdir('bench')
