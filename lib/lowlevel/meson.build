lib_sources += files(
  'bans.c',
  'conflicts.c',
  'expand.c',
  'expand_motion.c',
  'frontier.c',
  'journey.c',
  'occupancy.c',
  'search.c',
  'stays.c',
  'timetable.c',
)
