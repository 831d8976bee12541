test_programs += {'model-plan': files('test_plan.c')}
test_programs += {'model-validate': files('test_validate.c')}
test_programs += {'model-config': files('test_config.c')}
test_programs += {'model-graph': files('test_graph.c')}
test_programs += {'model-handles': files('test_handles.c')}
test_programs += {'model-instance': files('test_instance.c')}

# Random graphs, a plain search to compare with, and the oracle's dice.
terrain_sources = files('terrain.c', '../oracle/generate.c', '../oracle/puzzle.c')
test_programs += {'model-lattice': files('test_lattice.c') + terrain_sources}
test_programs += {'model-distance': files('test_distance.c') + terrain_sources}
test_programs += {'model-goal-tables': files('test_goal_tables.c') + terrain_sources}
test_programs += {'model-walk': files('test_walk.c')}
