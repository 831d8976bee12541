lib_sources += files(
  'cliques.c', 'columns.c', 'cuts.c', 'master.c', 'prices.c', 'rows.c', 'sweep.c', 'sweep_poses.c',
  'sweep_vertices.c', 'tariff.c',
)
