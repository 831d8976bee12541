test_programs += {'price-oracle': oracle_sources + files('test_oracle.c')}
