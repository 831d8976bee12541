test_programs += {'ees-lists': rig + files('test_lists.c')}
