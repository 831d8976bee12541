robust_fixture = files('../api/fixture.c')
test_programs += {
  'robust-growth': robust_fixture + files('test_growth.c'),
  'robust-sizes': robust_fixture + files('test_sizes.c'),
  'robust-real-sizes': robust_fixture + files('test_real_sizes.c'),
  'robust-stops': robust_fixture + files('test_stops.c', 'scenes.c'),
  'robust-shift': files('test_shift.c', 'shift.c'),
}

if threads.found() and cc.has_link_argument('-Wl,--wrap=pthread_create')
  test('robust-threads',
    executable('test-robust-threads', robust_fixture, 'test_threads.c', 'scenes.c', 'shift.c',
      dependencies: test_dependency,
      link_args: '-Wl,--wrap=pthread_create',
    ),
    args: 'robust-threads',
    suite: 'robust',
    timeout: 1800,
    verbose: true,
  )
endif
