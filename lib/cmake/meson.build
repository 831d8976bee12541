# Meson's own helpers make no imported target, and need CMake to be installed.
static_links = libm.found() ? ['m'] : []
if threads.found() and host_machine.system() != 'windows'
  static_links += '-pthread'
endif

# Each is a target, mapf::NAME, that mapf-config.cmake.in imports.
cmake_components = ['mapf'] + libraries.keys()

cmake_values = {
  'components': ';'.join(cmake_components),
  'version': meson.project_version(),
  'version_major': version_major,
  'pointer_size': cc.sizeof('void *'),
  'libdir': get_option('prefix') / get_option('libdir'),
  'bindir': get_option('prefix') / get_option('bindir'),
  'includedir': get_option('prefix') / get_option('includedir'),
  'static_links': ';'.join(static_links),
  'shared_file': '',
  'static_file': '',
}
foreach kind, built : libraries
  cmake_values += {kind + '_file': import('fs').name(built.full_path())}
endforeach

foreach name : ['mapf-config.cmake', 'mapf-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: cmake_values,
    format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'mapf',
  )
endforeach
