foreach name : ['generate', 'manuals', 'outputs', 'plans', 'problems', 'solve']
  test('cli-' + name, find_program('python3'),
    args: ['-B', files('test_' + name + '.py')],
    env: {'MAPF': mapf_command.full_path()},
    depends: mapf_command,
    suite: 'cli',
    timeout: 1800,
    verbose: true,
  )
endforeach
