project('libmapf', 'c',
  version: '1.1.0',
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
  # GCC 11 changed how 64-bit atomics are aligned here, and says so in each file. None is public.
  add_project_arguments(cc.get_supported_arguments('-Wno-psabi'), language: 'c')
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
foreach part : ['command', 'docs', 'examples', 'formats', 'tests']
  wanted += {part: get_option(part).disable_auto_if(meson.is_subproject())}
endforeach

# The command stands on libmapf-formats, so to insist on the one is to ask for the other.
formats_option = wanted[wanted['command'].enabled() ? 'command' : 'formats']
formats_option = formats_option.require(host_machine.system() != 'windows',
  error_message: 'libmapf-formats needs POSIX',
)
yaml = dependency('yaml-0.1', required: formats_option)
jansson = dependency('jansson', version: '>= 2.11', required: formats_option)
expat = dependency('expat', required: formats_option)
png = dependency('libpng', version: '>= 1.6', required: formats_option)
have_formats = yaml.found() and jansson.found() and expat.found() and png.found()
if have_formats
  subdir('lib/formats')
endif

have_command = have_formats and wanted['command'].allowed()
if have_command
  subdir('tools')
endif

doxygen = find_program('doxygen', required: wanted['docs'])
if doxygen.found()
  subdir('docs')
endif

mqtt_examples = {}
if wanted['examples'].allowed()
  subdir('examples')
endif

check = dependency('check', required: wanted['tests'])
if check.found()
  subdir('tests')
endif
