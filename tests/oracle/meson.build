oracle_sources = files('bridge.c', 'generate.c', 'print.c', 'puzzle.c', 'search.c')
test_programs += {'oracle-self': oracle_sources + files('test_oracle.c')}
test_programs += {'oracle-promise': oracle_sources + files('test_promise.c', 'trial.c', 'warm_start.c')}
