lib_sources += files('clock.c', 'error.c', 'memory.c', 'scope.c', 'version.c')
