prepared_solve = files('prepared.c')
test_programs += {'solve-shares': files('test_shares.c')}
