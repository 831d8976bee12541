lib_sources += files('copy.c', 'deliver.c', 'grid.c', 'roadmap.c')
