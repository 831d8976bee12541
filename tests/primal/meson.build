test_programs += {'primal-crowd': rig + files('test_crowd.c')}
test_programs += {'primal-draft': rig + files('test_draft.c')}
test_programs += {'primal-pocket': rig + files('test_pocket.c')}
test_programs += {'primal-tidy': rig + files('test_tidy.c')}
