# Each example is also a test: it exits with 0 only if it did what it shows.
examples = {
  'minimal': 'minimal.c',
  'replan': 'replan.c',
  'lift': 'lift.c',
  'custom_flex': 'custom_flex.c',
}
if add_languages('cpp', native: false, required: get_option('examples'))
  examples += {'cpp_host': 'cpp_host.cpp'}
endif

foreach name, source : examples
  example = executable(name, source,
    dependencies: mapf_dependency,
    override_options: source.endswith('.cpp') ? ['cpp_std=c++11'] : [],
  )
  test('example-' + name, example, suite: 'examples', timeout: 1800)
endforeach

# A short run. Any robot that delivers will do, so no machine is too slow.
test('example-warehouse_controller',
  executable('warehouse_controller', 'warehouse_controller.c', dependencies: mapf_dependency),
  args: ['200', '10'],
  suite: 'examples',
  timeout: 1800,
)

if have_formats
  test('example-open_layout',
    executable('open_layout', 'open_layout.c', dependencies: mapf_formats_dependency),
    args: [files('../tests/fuzz/corpus/problem/ros.yaml'), 'x0y0', 'x4y1'],
    suite: 'examples',
  )
  test('example-depot_controller',
    executable('depot_controller', 'depot_controller.c', dependencies: mapf_formats_dependency),
    args: files('depot.lif.json'),
    suite: 'examples',
    timeout: 1800,
  )
endif

# These two need each other and a broker, so tests/vda5050 runs them.
mosquitto = dependency('libmosquitto', required: false)
if have_formats and mosquitto.found()
  mqtt_examples = {
    'MQTT_FLEET': executable('mqtt_fleet', 'mqtt_fleet.c',
      dependencies: [mapf_formats_dependency, mosquitto],
    ),
    'MQTT_ROBOTS': executable('mqtt_robots', 'mqtt_robots.c', dependencies: [jansson, mosquitto]),
  }
endif
