draw_sample = executable('draw_sample', 'draw_sample.c',
  dependencies: [render_dependency, mapf_dependency],
)

# The distribution's Python comes first, since python3-selenium is installed for that one.
browser_python = find_program('/usr/bin/python3', 'python3')

foreach name : ['files', 'page']
  test('render-' + name, browser_python,
    args: ['-B', files('test_' + name + '.py')],
    env: {'DRAW_SAMPLE': draw_sample.full_path(), 'MAPF': mapf_command.full_path()},
    depends: [draw_sample, mapf_command],
    suite: 'render',
    timeout: 1800,
    verbose: true,
  )
endforeach
