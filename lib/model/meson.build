lib_sources += files(
  'adjacency.c', 'graph.c', 'grid.c', 'roadmap.c', 'lattice.c', 'rise.c',
  'closure_sweep.c', 'closures.c', 'ends.c', 'instance.c', 'plan.c', 'validate.c',
  'walk.c',
  'cancel.c', 'config.c', 'options.c', 'result.c',
  'cache.c', 'goal_tables.c', 'distance/table.c', 'distance/search.c', 'distance/queue.c',
  'distance/batch.c', 'distance/lanes.c', 'distance/tiles.c', 'distance/cpu.c',
  'distance/wave.c', 'distance/wave_avx2.c', 'distance/wave_avx512.c', 'distance/weave.c',
)
