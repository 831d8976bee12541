lib_sources += files(
  'choose.c',
  'constraint.c',
  'corridor.c',
  'cover.c',
  'mdd.c',
  'node_view.c',
  'pair.c',
  'rectangle_find.c',
  'rectangle_split.c',
  'split.c',
  'tree.c',
  'wdg.c',
)
