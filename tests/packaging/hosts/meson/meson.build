project('host', 'c')

executable('host', 'minimal.c', dependencies: dependency('mapf', version: '>= 1.0'))
executable('static_host', 'minimal.c', dependencies: dependency('mapf', static: true))
