lib_sources = files()
subdir('base')
subdir('model')
subdir('exec')
subdir('io')
subdir('lowlevel')
subdir('flex')
subdir('ct')
subdir('primal')
subdir('ees')
subdir('solve')
lib_sources += files('solve.c')

threads = dependency('threads', required: get_option('threads'))
libm = cc.find_library('m', required: false)

lib_include = include_directories('.')
lib_dependencies = [threads, libm]

libmapf = library('mapf', lib_sources,
  c_args: threads.found() ? [] : ['-DMF_NO_THREADS'],
  include_directories: [public_include, lib_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)

# What a host, the command and the examples use.
mapf_dependency = declare_dependency(link_with: libmapf, include_directories: public_include)

install_subdir('../include/mapf', install_dir: get_option('includedir'))
import('pkgconfig').generate(libmapf,
  name: 'mapf',
  description: 'Multi-Agent Path Finding with a proved bound',
)
