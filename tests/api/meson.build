foreach name : ['callbacks', 'cases', 'crowds', 'knots', 'limits', 'optima', 'replan', 'solve']
  test_programs += {'api-' + name: files('fixture.c', 'test_@0@.c'.format(name))}
endforeach
