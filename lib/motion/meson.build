lib_sources += files('discs.c', 'holds.c', 'motion.c', 'nearby.c', 'places.c')
