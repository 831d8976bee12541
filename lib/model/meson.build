lib_sources += files(
  'adjacency.c', 'graph.c', 'grid.c', 'roadmap.c',
  'closure_sweep.c', 'closures.c', 'instance.c', 'plan.c', 'validate.c',
  'cancel.c', 'config.c', 'options.c', 'result.c',
)
lib_sources += files('cache.c', 'distance_queue.c', 'distance_table.c', 'goal_tables.c')
