bench_test_environment = {
  'MAPF_BUILD': meson.project_build_root(),
  'MAPF': mapf_command.full_path(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

# The distribution's Python comes first, since python3-matplotlib is installed for that one.
bench_python = find_program('/usr/bin/python3', 'python3')

foreach name : ['fleet', 'paper', 'runner', 'work']
  test('bench-' + name, bench_python,
    args: files('test_' + name + '.py'),
    env: bench_test_environment,
    depends: [mapf_command, bench_measure],
    suite: 'bench',
    timeout: 1800,
    verbose: true,
  )
endforeach

run_target('work-baseline',
  command: [bench_python, files('test_work.py'), '--rewrite'],
  env: bench_test_environment,
  depends: mapf_command,
)
