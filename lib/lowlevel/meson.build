lib_sources += files(
  'bans.c',
  'conflicts.c',
  'expand.c',
  'frontier.c',
  'occupancy.c',
  'search.c',
  'stays.c',
  'timetable.c',
)
