lib_sources += files(
  'encoding.c', 'map.c', 'plan_eecbs.c', 'plan_file.c', 'plan_lacam.c', 'plan_reader.c',
  'plan_tracker_read.c', 'plan_tracker_write.c', 'scenario.c', 'scenario_row.c', 'span.c', 'text.c',
  'writer.c',
)
