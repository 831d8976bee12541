oracle_sources = files(
  'bridge.c', 'chart.c', 'check.c', 'discs.c', 'generate.c', 'generate_real.c', 'pose.c', 'print.c',
  'puzzle.c', 'search.c', 'stance.c',
)
test_programs += {'oracle-self': oracle_sources + files('test_oracle.c', 'timeline.c')}
test_programs += {'oracle-promise': oracle_sources + files('test_promise.c', 'trial.c', 'warm_start.c')}
test_programs += {'oracle-parts': oracle_sources + prepared_solve + files('test_parts.c')}

if jansson.found()
  test('oracle-optima',
    executable('test-oracle-optima', oracle_sources, 'test_optima.c', 'trial.c', 'warm_start.c',
      dependencies: [test_dependency, jansson],
    ),
    args: 'oracle-optima',
    suite: 'oracle',
    timeout: 1800,
    verbose: true,
  )
endif
