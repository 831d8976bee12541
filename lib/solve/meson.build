lib_sources += files(
  'config.c',
  'prover.c',
  'report.c',
  'schedule.c',
  'setup.c',
  'shares.c',
  'summary.c',
  'workers.c',
)
