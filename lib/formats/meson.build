# libmapf-formats: every format that needs another library. It stands on libmapf's public API.
formats_sources = files(
  'array.c', 'blanks.c', 'failure.c', 'groups.c', 'input_file.c', 'json.c', 'layout.c',
  'names.c', 'plan_file.c', 'problem.c', 'problem_file.c', 'problem_names.c', 'reader.c',
  'tracker_claim.c', 'warnings.c',
  'image/image.c', 'image/pgm.c', 'image/png.c',
  'layouts/lif.c', 'layouts/nav2_route.c', 'layouts/nurbs.c', 'layouts/opentcs.c',
  'layouts/resample.c', 'layouts/rmf.c', 'layouts/rmf_building.c', 'layouts/ros_map.c',
  'league/locations.c', 'league/problem_read.c',
  'libmrp/graph.c', 'libmrp/path.c', 'libmrp/problem_read.c', 'libmrp/schedule_read.c',
  'libmrp/schedule_write.c',
  'native/json_out.c', 'native/plan_json.c', 'native/problem_read.c', 'native/problem_write.c',
  'native/site.c',
  'roadmap/finish.c', 'roadmap/links.c', 'roadmap/roadmap.c', 'roadmap/split.c',
  'tree/builder.c', 'tree/from_json.c', 'tree/from_xml.c', 'tree/from_yaml.c', 'tree/tree.c',
  'vda5050/dialect.c', 'vda5050/link.c', 'vda5050/order.c', 'vda5050/route.c',
  'vda5050/source.c', 'vda5050/state.c',
)

formats_libraries = [yaml, jansson, expat, png, dependency('iconv'), libm]
formats_exports = meson.current_source_dir() / 'mapf-formats.map'

libmapf_formats = library('mapf-formats', formats_sources,
  c_args: '-D_FILE_OFFSET_BITS=64',
  include_directories: [public_include, lib_include],
  implicit_include_directories: false,
  dependencies: formats_libraries,
  link_with: libmapf,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + formats_exports),
  link_depends: formats_exports,
  version: meson.project_version(),
  soversion: version_major,
  install: true,
)

if get_option('default_library') == 'both'
  formats_by_kind = {
    'shared': libmapf_formats.get_shared_lib(),
    'static': libmapf_formats.get_static_lib(),
  }
else
  formats_by_kind = {get_option('default_library'): libmapf_formats}
endif

# What the examples use, and what a parent project gets from dependency('mapf-formats').
mapf_formats_dependency = declare_dependency(
  link_with: libmapf_formats,
  dependencies: mapf_dependency,
)
foreach kind, built : formats_by_kind
  meson.override_dependency('mapf-formats',
    declare_dependency(link_with: [built, libraries[kind]], include_directories: public_include),
    static: kind == 'static',
  )
endforeach

# The command and the tests reach its internals too, and bring libmapf's objects themselves.
formats_dependency = declare_dependency(
  link_with: static_library('formats_internal',
    objects: libmapf_formats.extract_all_objects(recursive: true),
  ),
  include_directories: [public_include, lib_include],
  dependencies: formats_libraries,
)

foreach header : formats_headers
  install_headers(meson.project_source_root() / 'include' / 'mapf' / header, subdir: 'mapf')
endforeach
import('pkgconfig').generate(libmapf_formats,
  name: 'mapf-formats',
  description: 'Warehouse layouts and problem files for libmapf',
  requires: libmapf,
)

formats_cmake_values = cmake_values
foreach kind, built : formats_by_kind
  formats_cmake_values += {kind + '_file': import('fs').name(built.full_path())}
endforeach
configure_file(
  input: 'mapf-formats.cmake.in',
  output: 'mapf-formats.cmake',
  configuration: formats_cmake_values,
  format: 'cmake@',
  install_dir: get_option('libdir') / 'cmake' / 'mapf',
)
