python = find_program('python3')
packaging_environment = {
  'CC': ' '.join(cc.cmd_array()),
  'HOST_CPU': host_machine.cpu_family(),
  'PROJECT_VERSION': meson.project_version(),
}

packaging_tests = ['manual']
packaging_binaries = [libraries.get('shared', []), libraries.get('static', [])]
if add_languages('cpp', native: false, required: wanted['tests'].enabled() and not meson.is_cross_build())
  packaging_environment += {'CXX': ' '.join(meson.get_compiler('cpp').cmd_array())}
  packaging_tests += 'sources'
endif

# Instruments bring symbols and data of their own.
instrumented = get_option('b_sanitize') != 'none' or get_option('b_coverage') or get_option('b_lto')
if host_machine.system() == 'linux' and get_option('default_library') == 'both' and not instrumented
  packaging_environment += {
    'SHARED_LIBRARY': libraries['shared'].full_path(),
    'STATIC_LIBRARY': libraries['static'].full_path(),
  }
  packaging_tests += 'binaries'
  if have_formats
    packaging_environment += {
      'SHARED_FORMATS': formats_by_kind['shared'].full_path(),
      'STATIC_FORMATS': formats_by_kind['static'].full_path(),
    }
    packaging_binaries += [formats_by_kind['shared'], formats_by_kind['static']]
  endif
  if have_command and not meson.is_cross_build() # The manual's commands can be run as printed.
    packaging_environment += {'BUILD_ROOT': meson.project_build_root()}
    packaging_binaries += mapf_command
  endif
endif

foreach name : packaging_tests
  test('packaging-' + name, python,
    args: ['-B', files('test_@0@.py'.format(name))],
    env: packaging_environment,
    depends: packaging_binaries,
    suite: 'packaging',
    timeout: 1800,
    verbose: true,
  )
endforeach

# The release checks compare its output between machines.
executable('fingerprint', 'fingerprint.c', dependencies: mapf_dependency)

# They build this one for Windows. Here it only tells the linters how it is compiled.
executable('windows-stop', 'windows_stop.c',
  include_directories: test_include,
  link_with: libmapf_internal,
  dependencies: lib_dependencies,
  build_by_default: false,
)
