lib_sources = files()
subdir('base')
subdir('model')

lib_include = include_directories('.')
lib_dependencies = [dependency('threads'), cc.find_library('m', required: false)]

libmapf = library('mapf', lib_sources,
  include_directories: [public_include, lib_include],
  dependencies: lib_dependencies,
  gnu_symbol_visibility: 'hidden',
)
