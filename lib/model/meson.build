lib_sources += files(
  'adjacency.c', 'graph.c', 'grid.c', 'roadmap.c',
  'closure_sweep.c', 'closures.c', 'instance.c', 'plan.c', 'validate.c',
  'cancel.c', 'config.c', 'options.c', 'result.c',
)
lib_sources += files(
  'cache.c', 'goal_tables.c', 'distance_table.c', 'distance_search.c', 'distance_queue.c',
  'distance_batch.c', 'distance_lanes.c', 'distance_tiles.c', 'distance_cpu.c',
  'distance_wave.c', 'distance_wave_avx2.c', 'distance_wave_avx512.c',
)
