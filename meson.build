project('libmapf', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_POSIX_C_SOURCE=200809L', language: 'c')
add_project_arguments(cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
  '-ffp-contract=off', # Fused arithmetic would make plans differ between processors.
), language: 'c')
if host_machine.cpu_family() == 'x86'
  # So would the x87's wider registers.
  add_project_arguments('-msse2', '-mfpmath=sse', language: 'c')
endif
if host_machine.system() == 'windows'
  # MinGW's isfinite() and isnan() set it off.
  add_project_arguments(cc.get_supported_arguments('-Wno-float-conversion'), language: 'c')
endif

version_major = meson.project_version().split('.')[0]
public_include = include_directories('include')

subdir('lib')

# A parent project gets the library alone, unless it asks for more.
wanted = {}
foreach part : ['command', 'docs', 'examples', 'tests']
  wanted += {part: get_option(part).disable_auto_if(meson.is_subproject())}
endforeach

yaml = dependency('yaml-0.1', required: wanted['command'])
jansson = dependency('jansson', version: '>= 2.11', required: wanted['command'])
expat = dependency('expat', required: wanted['command'])
png = dependency('libpng', version: '>= 1.6', required: wanted['command'])
have_command = yaml.found() and jansson.found() and expat.found() and png.found()
if have_command
  subdir('lib/formats')
  subdir('tools')
endif

doxygen = find_program('doxygen', required: wanted['docs'])
if doxygen.found()
  subdir('docs')
endif

if wanted['examples'].allowed()
  subdir('examples')
endif

check = dependency('check', required: wanted['tests'])
if check.found()
  subdir('tests')
endif
