page_source = custom_target('page',
  input: files(
    'page/page.html',
    'page/page.css',
    'page/camera.js',
    'page/controls.js',
    'page/map_layer.js',
    'page/measures.js',
    'page/plan.js',
    'page/player.js',
    'page/robot_layer.js',
  ),
  output: 'page.c',
  command: [find_program('embed_page.py'), '@OUTPUT@', '@INPUT@'],
)

render_dependency = declare_dependency(
  link_with: static_library('render',
    files('html.c', 'markup.c', 'scene.c', 'svg.c', 'svg_map.c'),
    page_source,
    include_directories: public_include,
  ),
  include_directories: include_directories('.'),
  dependencies: libm,
)
