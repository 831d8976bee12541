lib_sources += files('clock.c', 'error.c', 'memory.c', 'scope.c', 'thread.c', 'version.c')
