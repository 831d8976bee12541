bench_measure = executable('measure', 'measure.c')

benchmark('generated', find_program('python3'),
  args: [
    '-B', files('bench.py'), 'run', files('suites/generated.tsv'),
    '--build', meson.project_build_root(), '--repeats', '3', '--time-limit', '10',
    '--restart', '--summary', '--output', meson.current_build_dir() / 'generated.csv',
  ],
  depends: [mapf_command, bench_measure],
  timeout: 1800,
  verbose: true,
)
