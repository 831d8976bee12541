lib_sources += files(
  'lattice.c', 'rise.c',
  'cache.c', 'goal_tables.c', 'table_job.c', 'table.c',
  'search.c', 'queue.c', 'dijkstra.c', 'steps.c',
  'batch.c', 'junctions.c', 'lanes.c', 'packing.c', 'tiles.c', 'cpu.c',
  'wave.c', 'wave_avx2.c', 'wave_avx512.c', 'weave.c',
)
