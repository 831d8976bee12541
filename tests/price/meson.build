test_programs += {'price-oracle': oracle_sources + prepared_solve + files('test_oracle.c')}
test_programs += {'price-grid': oracle_sources + prepared_solve + files('test_grid.c')}
