lib_sources += files('deliver.c', 'grid.c', 'roadmap.c')
