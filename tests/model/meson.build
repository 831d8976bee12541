test_programs += {'model-plan': files('test_plan.c')}
