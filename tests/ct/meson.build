solving = files('../api/fixture.c')
test_programs += {'ct-agreement': solving + files('test_agreement.c')}
test_programs += {'ct-cover': rig + files('test_cover.c')}
test_programs += {'ct-splits': rig + files('test_splits.c')}
test_programs += {'ct-techniques': solving + files('test_techniques.c')}
test_programs += {'ct-wdg': rig + files('test_wdg.c')}
