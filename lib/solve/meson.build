lib_sources += files(
  'blame.c',
  'config.c',
  'intake.c',
  'journeys.c',
  'pricing.c',
  'prover.c',
  'report.c',
  'schedule.c',
  'setup.c',
  'shares.c',
  'summary.c',
  'workers.c',
)
