lib_sources += files(
  'ees.c',
  'estimate.c',
  'lists.c',
  'root.c',
)
