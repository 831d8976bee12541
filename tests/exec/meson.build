fleet_sources = files('fleet.c') + terrain_sources
test_programs += {'exec-executor': files('test_executor.c')}
test_programs += {'exec-delays': files('test_delays.c') + fleet_sources}
test_programs += {'exec-soak': files('test_soak.c') + fleet_sources}
