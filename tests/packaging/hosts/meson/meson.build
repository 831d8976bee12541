project('host', 'c')

foreach library, source : {'mapf': 'minimal.c', 'mapf-formats': 'open_layout.c'}
  executable(library + '-host', source,
    dependencies: dependency(library, version: '>= 1.0'),
    install: true,
  )
  executable(library + '-static_host', source, dependencies: dependency(library, static: true))
endforeach
