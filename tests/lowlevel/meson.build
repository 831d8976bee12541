rig = files('rig.c')
test_programs += {'lowlevel-search': rig + files('test_search.c')}
test_programs += {'lowlevel-timetable': rig + files('test_timetable.c')}
