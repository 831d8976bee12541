test_programs += {'model-plan': files('test_plan.c')}
test_programs += {'model-validate': files('test_validate.c')}
