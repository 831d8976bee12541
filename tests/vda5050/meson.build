vda5050_programs = {}
foreach name : ['link', 'traffic']
  program = executable('test-vda5050-' + name, 'test_' + name + '.c', 'vehicle.c',
    c_args: '-DHALL="@0@/hall.json"'.format(meson.current_source_dir()),
    dependencies: [formats_dependency, test_dependency],
  )
  test('vda5050-' + name, program, suite: 'vda5050', timeout: 1800, verbose: true)
  vda5050_programs += {name.to_upper() + '_TEST': program}
endforeach

vda5050_environment = {}
vda5050_depends = []
foreach name, program : vda5050_programs + mqtt_examples
  vda5050_environment += {name: program.full_path()}
  vda5050_depends += program
endforeach

# The distribution's Python comes first, since python3-jsonschema is installed for that one.
foreach name : ['mqtt', 'schemas']
  test('vda5050-' + name, find_program('/usr/bin/python3', 'python3'),
    args: ['-B', files('test_' + name + '.py')],
    env: vda5050_environment,
    depends: vda5050_depends,
    suite: 'vda5050',
    timeout: 1800,
    verbose: true,
  )
endforeach
