test_programs += {'fleet-api-calls': files('api_scene.c', 'test_api_calls.c')}
test_programs += {'fleet-api-traffic': files('api_scene.c', 'test_api_traffic.c')}
test_programs += {'fleet-puzzles': files('api_scene.c', 'test_puzzles.c')}
test_programs += {'fleet-storm': files(
  '../exec/contact.c', 'storm.c', 'storm_floor.c', 'storm_mishaps.c', 'storm_referee.c',
  'storm_witness.c', 'test_storm.c',
)}
