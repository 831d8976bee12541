# Random graphs, a plain search to compare with, and the oracle's dice.
terrain_sources = files('terrain.c', '../oracle/generate.c', '../oracle/puzzle.c')
test_programs += {'distance-lattice': files('test_lattice.c') + terrain_sources}
test_programs += {'distance-tables': files('test_tables.c') + terrain_sources}
test_programs += {'distance-steps': files('test_steps.c') + terrain_sources}
test_programs += {'distance-goal-tables': files('test_goal_tables.c') + terrain_sources}
if host_machine.cpu_family() == 'x86_64' and host_machine.system() != 'windows'
  test_programs += {'distance-cpu': files('test_cpu.c')}
endif
