lib_sources += files(
  'cliques.c', 'columns.c', 'cuts.c', 'group_search.c', 'groups.c', 'master.c', 'prices.c',
  'rows.c', 'sweep.c', 'sweep_poses.c', 'sweep_vertices.c', 'tariff.c',
)
