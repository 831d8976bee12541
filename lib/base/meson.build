lib_sources += files(
  'arena.c',
  'buckets.c',
  'clock.c',
  'error.c',
  'heap.c',
  'memory.c',
  'pool.c',
  'scope.c',
  'sort.c',
  'tab.c',
  'thread.c',
  'tuples.c',
  'version.c',
)
lib_sources += files('workspace.c')
