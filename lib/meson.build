lib_sources = files()
subdir('base')
subdir('model')
subdir('motion')
subdir('distance')
subdir('builders')
subdir('exec')
subdir('io')
subdir('lowlevel')
subdir('flex')
subdir('ct')
subdir('primal')
subdir('price')
subdir('ees')
subdir('solve')
subdir('fleet')
lib_sources += files('solve.c')

threads = dependency('threads', required: get_option('threads'))
libm = cc.find_library('m', required: false)

lib_include = include_directories('.')
lib_dependencies = [threads, libm]

exports = meson.current_source_dir() / 'mapf.map'

libmapf = library('mapf', lib_sources,
  c_args: threads.found() ? [] : ['-DMF_NO_THREADS'],
  include_directories: [public_include, lib_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + exports),
  link_depends: exports,
  version: meson.project_version(),
  soversion: version_major,
  install: true,
)

# The libraries that were built, by kind. The first is what a host gets unless it asks.
if get_option('default_library') == 'both'
  libraries = {'shared': libmapf.get_shared_lib(), 'static': libmapf.get_static_lib()}
else
  libraries = {get_option('default_library'): libmapf}
endif

# What the examples use, and what a parent project gets from dependency('mapf').
mapf_dependency = declare_dependency(link_with: libmapf, include_directories: public_include)
foreach kind, built : libraries
  meson.override_dependency('mapf',
    declare_dependency(link_with: built, include_directories: public_include),
    static: kind == 'static',
  )
endforeach

# lib/formats installs its own, if it is built.
formats_headers = ['formats.h', 'vda5050.h']
install_subdir('../include/mapf',
  install_dir: get_option('includedir'),
  exclude_files: formats_headers,
)
import('pkgconfig').generate(libmapf,
  name: 'mapf',
  description: 'Multi-Agent Path Finding with a proved bound',
)
subdir('cmake')
