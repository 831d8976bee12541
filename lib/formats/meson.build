# Every format that needs another library. It stands on libmapf's public API, and is not installed.
formats_arguments = ['-D_FILE_OFFSET_BITS=64']
formats_libraries = [yaml, jansson, expat, png, dependency('iconv'), libm]

formats_dependency = declare_dependency(
  link_with: static_library('mapf-formats',
    files(
      'array.c', 'blanks.c', 'failure.c', 'groups.c', 'input_file.c', 'json.c', 'layout.c',
      'names.c', 'plan_file.c', 'problem.c', 'problem_file.c', 'reader.c', 'tracker_claim.c',
      'warnings.c',
      'image/image.c', 'image/pgm.c', 'image/png.c',
      'layouts/lif.c', 'layouts/nav2_route.c', 'layouts/nurbs.c', 'layouts/opentcs.c',
      'layouts/resample.c', 'layouts/rmf.c', 'layouts/rmf_building.c', 'layouts/ros_map.c',
      'libmrp/graph.c', 'libmrp/path.c', 'libmrp/problem_read.c', 'libmrp/schedule_read.c',
      'libmrp/schedule_write.c',
      'native/json_out.c', 'native/plan_json.c', 'native/problem_read.c', 'native/problem_write.c',
      'native/site.c',
      'roadmap/finish.c', 'roadmap/links.c', 'roadmap/roadmap.c', 'roadmap/split.c',
      'tree/builder.c', 'tree/from_json.c', 'tree/from_xml.c', 'tree/from_yaml.c', 'tree/tree.c',
    ),
    c_args: formats_arguments,
    include_directories: [public_include, lib_include],
    implicit_include_directories: false,
    dependencies: formats_libraries,
  ),
  include_directories: [public_include, lib_include],
  dependencies: formats_libraries,
)
