doxyfile = configure_file(
  input: 'Doxyfile.in',
  output: 'Doxyfile',
  configuration: {
    'version': meson.project_version(),
    'sources': meson.project_source_root(),
    'output': meson.current_build_dir(),
  },
)

custom_target('manual',
  input: doxyfile,
  output: 'html',
  command: [doxygen, '@INPUT@'],
  build_always_stale: true, # Doxygen finds its own inputs.
  install: true,
  install_dir: get_option('datadir') / 'doc' / meson.project_name(),
)
