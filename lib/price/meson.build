lib_sources += files(
  'allowances.c', 'cliques.c', 'columns.c', 'cuts.c', 'grid.c', 'grid_flood.c', 'grid_trace.c',
  'group_search.c', 'groups.c', 'master.c', 'prices.c', 'rows.c', 'segments.c', 'sweep.c',
  'sweep_poses.c', 'sweep_vertices.c', 'sweeper.c', 'tariff.c',
)
