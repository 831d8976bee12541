foreach name : [
  'compatibility', 'generate', 'hostile', 'inspect', 'layouts', 'manuals', 'occupancy', 'outputs',
  'plans', 'problem_file', 'problems', 'real_layouts', 'real_robots', 'reported', 'simulate',
  'solve',
]
  test('cli-' + name, find_program('python3'),
    args: ['-B', files('test_' + name + '.py')],
    env: {'MAPF': mapf_command.full_path()},
    depends: mapf_command,
    suite: 'cli',
    timeout: 1800,
    verbose: true,
  )
endforeach

foreach name : ['json_memory', 'sync']
  test('cli-' + name,
    executable('test-cli-' + name, 'test_' + name + '.c',
      dependencies: [command_dependency, test_dependency],
    ),
    suite: 'cli',
    verbose: true,
  )
endforeach
