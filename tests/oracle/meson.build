oracle_sources = files(
  'bridge.c', 'chart.c', 'check.c', 'discs.c', 'generate.c', 'generate_real.c', 'pose.c', 'print.c',
  'puzzle.c', 'search.c', 'stance.c',
)
test_programs += {'oracle-self': oracle_sources + files('test_oracle.c')}
test_programs += {'oracle-promise': oracle_sources + files('test_promise.c', 'trial.c', 'warm_start.c')}
