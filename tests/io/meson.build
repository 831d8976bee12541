foreach name : ['arguments', 'map', 'plan_formats', 'scenario', 'text']
  test_programs += {'io-' + name: files('test_' + name + '.c', 'io_support.c')}
endforeach
