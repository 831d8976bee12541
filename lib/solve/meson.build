lib_sources += files(
  'crew.c',
  'prover.c',
  'report.c',
  'schedule.c',
  'setup.c',
  'shares.c',
  'summary.c',
)
