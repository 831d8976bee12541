test_programs += {'model-plan': files('test_plan.c')}
test_programs += {'model-validate': files('test_validate.c')}
test_programs += {'model-config': files('test_config.c')}
test_programs += {'model-graph': files('test_graph.c')}
test_programs += {'model-handles': files('test_handles.c')}
test_programs += {'model-instance': files('test_instance.c')}
test_programs += {'model-walk': files('test_walk.c')}
