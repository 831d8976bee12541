lib_sources += files('encoding.c', 'map.c', 'scenario.c', 'scenario_row.c', 'span.c', 'text.c')
