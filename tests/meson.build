# Tests link the library's objects directly, so that they can reach its internals too.
libmapf_internal = static_library('mapf_internal',
  objects: libmapf.extract_all_objects(recursive: true),
)

test_include = [public_include, lib_include, include_directories('.')]
test_dependency = declare_dependency(
  link_with: [
    static_library('test_support',
      files('support/allocator.c', 'support/main.c', 'support/pictures.c'),
      c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
      include_directories: test_include,
      dependencies: check,
    ),
    libmapf_internal,
  ],
  include_directories: test_include,
  dependencies: [check, lib_dependencies],
)

# Each folder adds its programs, as `test_programs += {'folder-name': files('test_name.c')}`.
# A program with other needs calls executable() with test_dependency, and test(), itself.
test_programs = {}
subdir('api')
subdir('lowlevel') # first, for the rig that the other tests of internals share
subdir('base')
subdir('flex')
subdir('ct')
subdir('ees')
subdir('primal')
subdir('solve')
subdir('model')
subdir('distance')
subdir('exec')
subdir('fleet')
subdir('oracle')
subdir('price') # after the oracle, which it uses
subdir('io')
subdir('fuzz')
if have_formats
  subdir('formats')
  subdir('vda5050')
endif
if have_command
  subdir('bench')
  subdir('cli')
  subdir('render')
endif
subdir('compatibility')
subdir('layers')
subdir('packaging')
subdir('robust')

foreach name, sources : test_programs
  test(name, executable('test-' + name, sources, dependencies: test_dependency),
    args: name,
    suite: name.split('-')[0],
    timeout: 1800,
    verbose: true,
  )
endforeach
