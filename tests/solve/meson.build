test_programs += {'solve-shares': files('test_shares.c')}
