# The tests replay each target's corpus. To fuzz, with the target "map" for example:
#   CC=clang CFLAGS=-fsanitize=fuzzer-no-link meson setup build-fuzz \
#     -Db_sanitize=address,undefined -Db_lundef=false
#   ninja -C build-fuzz tests/fuzz/fuzz-map && mkdir build-fuzz/found
#   build-fuzz/tests/fuzz/fuzz-map -max_total_time=300 build-fuzz/found tests/fuzz/corpus/map
fuzz_targets = {'map': [], 'plan': [], 'scenario': []}
fuzz_targets += {
  'solve': declare_dependency(
    sources: oracle_sources + files('decode.c', '../oracle/trial.c', '../oracle/warm_start.c'),
    include_directories: test_include,
    dependencies: check.partial_dependency(compile_args: true),
  ),
}
if have_formats
  foreach name : ['any_plan', 'image', 'problem', 'vda5050_state']
    fuzz_targets += {name: formats_dependency}
  endforeach
endif
if have_command
  fuzz_targets += {'run': command_dependency}
endif

fuzz_support = declare_dependency(
  link_with: [
    static_library('fuzz_support', 'fuzz.c', include_directories: public_include),
    libmapf_internal,
  ],
  include_directories: public_include,
  dependencies: lib_dependencies,
)

foreach name, needs : fuzz_targets
  source = 'fuzz_' + name + '.c'
  test('fuzz-' + name,
    executable('replay-' + name, source, 'replay.c', dependencies: [needs, fuzz_support]),
    args: meson.current_source_dir() / 'corpus' / name,
    suite: 'fuzz',
    timeout: 1800,
  )
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable('fuzz-' + name, source,
      link_args: '-fsanitize=fuzzer',
      dependencies: [needs, fuzz_support],
    )
  endif
endforeach
