lib_sources += files('dependency_graph.c', 'executor.c', 'retime.c', 'takeover.c')
