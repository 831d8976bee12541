test_programs += {'ees-lists': rig + files('test_lists.c')}
test_programs += {'ees-pruning': rig + files('test_pruning.c')}
