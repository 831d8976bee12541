test_programs += {'primal-crowd': rig + files('test_crowd.c')}
test_programs += {'primal-board': rig + files('test_board.c')}
test_programs += {'primal-working-copy': rig + files('test_working_copy.c')}
test_programs += {'primal-blocked-goal': rig + files('test_blocked_goal.c')}
test_programs += {'primal-tidy': rig + files('test_tidy.c')}
test_programs += {'primal-raster': rig + files('test_raster.c')}
test_programs += {'primal-courteous': rig + files('test_courteous.c')}
