lib_sources += files(
  'draft.c',
  'group.c',
  'history.c',
  'joint.c',
  'lacam.c',
  'ledger.c',
  'lns.c',
  'passing.c',
  'pibt.c',
  'prioritized.c',
  'tidy.c',
  'warm.c',
)
