page_source = custom_target('page',
  input: files(
    'page/page.html',
    'page/page.css',
    'page/camera.js',
    'page/chart.js',
    'page/controls.js',
    'page/map_layer.js',
    'page/measures.js',
    'page/plan.js',
    'page/player.js',
    'page/robot_layer.js',
    'page/sidebar.js',
    'page/site_layer.js',
    'page/track.js',
  ),
  output: 'page.c',
  command: [find_program('embed_page.py'), '@OUTPUT@', '@INPUT@'],
)

render_dependency = declare_dependency(
  link_with: static_library('render',
    files(
      'alone.c', 'fault.c', 'figure.c', 'html.c', 'markup.c', 'scene.c', 'svg.c', 'svg_map.c',
      'svg_run.c', 'track.c',
    ),
    page_source,
    include_directories: include_directories('..'),
    dependencies: formats_dependency,
  ),
  include_directories: include_directories('.', '..'),
  dependencies: [formats_dependency, libm],
)
