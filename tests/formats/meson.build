formats_tests = {'layout': []}
wrap_allocation = ['-Wl,--wrap=malloc', '-Wl,--wrap=calloc', '-Wl,--wrap=realloc']
if cc.has_multi_link_arguments(wrap_allocation) and not get_option('b_lto')
  formats_tests += {'memory': wrap_allocation}
endif

foreach name, link_arguments : formats_tests
  test('formats-' + name,
    executable('test-formats-' + name, 'test_' + name + '.c',
      c_args: '-DCORPUS="@0@/../fuzz/corpus/problem/"'.format(meson.current_source_dir()),
      link_args: link_arguments,
      dependencies: [formats_dependency, test_dependency],
    ),
    suite: 'formats',
    timeout: 1800,
    verbose: true,
  )
endforeach
