# 1.0.0/ is a record of that release: its headers, and files that its command wrote. Never edit it.
host_headers = {'old-host': include_directories('1.0.0/include'), 'rebuilt-host': public_include}
foreach name, headers : host_headers
  test('compatibility-' + name,
    executable(name, 'host.c',
      include_directories: headers,
      link_with: libraries.get('shared', libmapf),
    ),
    workdir: meson.current_source_dir() / '1.0.0' / 'files',
    suite: 'compatibility',
    timeout: 1800,
  )
endforeach
