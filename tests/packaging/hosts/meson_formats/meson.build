project('host', 'c')

executable('host', 'open_layout.c', dependencies: dependency('mapf-formats'))
