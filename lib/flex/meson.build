lib_sources += files(
  'grant.c',
  'policies.c',
)
