test_programs += {'fleet-api-calls': files('api_scene.c', 'test_api_calls.c')}
test_programs += {'fleet-api-traffic': files('api_scene.c', 'test_api_traffic.c')}
