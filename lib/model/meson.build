lib_sources += files(
  'adjacency.c', 'graph.c',
  'closure_sweep.c', 'closures.c', 'ends.c', 'instance.c', 'plan.c', 'validate.c',
  'walk.c',
  'cancel.c', 'options.c', 'result.c',
)
