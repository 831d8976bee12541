site_sources = files('contact.c', 'errands.c', 'site.c')
fleet_sources = files('fleet.c') + site_sources + terrain_sources
test_programs += {'exec-executor': files('test_executor.c')}
test_programs += {'exec-delays': files('test_delays.c') + fleet_sources}
test_programs += {'exec-soak': files('test_soak.c') + fleet_sources}
test_programs += {'exec-real-robots': files('test_real_robots.c') + fleet_sources}
test_programs += {'exec-stretch': files('test_stretch.c') + site_sources + terrain_sources}
