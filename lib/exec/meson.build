lib_sources += files('agenda.c', 'executor.c', 'retime.c')
