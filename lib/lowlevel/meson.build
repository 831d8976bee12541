lib_sources += files(
  'bans.c',
  'expand.c',
  'frontier.c',
  'occupancy.c',
  'search.c',
  'timetable.c',
)
