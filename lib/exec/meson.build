lib_sources += files('executor.c', 'retime.c', 'schedule.c')
