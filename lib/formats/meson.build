# Every format that needs another library. It stands on libmapf's public API, and is not installed.
formats_arguments = ['-D_FILE_OFFSET_BITS=64']
formats_libraries = [yaml, jansson, dependency('iconv'), libm]

formats_dependency = declare_dependency(
  link_with: static_library('mapf-formats',
    files(
      'blanks.c', 'failure.c', 'input_file.c', 'json.c', 'names.c', 'plan_file.c', 'plan_json.c',
      'problem.c', 'problem_file.c', 'tracker_claim.c',
      'libmrp/graph.c', 'libmrp/path.c', 'libmrp/problem_read.c', 'libmrp/schedule_read.c',
      'libmrp/schedule_write.c',
      'yaml/parse.c', 'yaml/tree.c',
    ),
    c_args: formats_arguments,
    include_directories: [public_include, lib_include],
    implicit_include_directories: false,
    dependencies: formats_libraries,
  ),
  include_directories: [public_include, lib_include],
  dependencies: formats_libraries,
)
