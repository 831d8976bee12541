lib_sources += files(
  'bans.c',
  'expand.c',
  'frontier.c',
  'search.c',
  'timetable.c',
)
