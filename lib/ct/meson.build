lib_sources += files(
  'board.c',
  'choose.c',
  'constraint.c',
  'corridor.c',
  'cover.c',
  'mdd.c',
  'pair.c',
  'rectangle_find.c',
  'rectangle_split.c',
  'split.c',
  'tree.c',
  'wdg.c',
)
