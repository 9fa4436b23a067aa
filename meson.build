project('hypnolens', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.hypnolens.Hypnolens'

cc = meson.get_compiler('c')
fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')

config = configuration_data()
config.set_quoted('HL_APP_ID', app_id)
config.set_quoted('HL_VERSION', meson.project_version())
config.set_quoted('HL_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="hypnolens"',
  '-DG_LOG_DOMAIN="Hypnolens"',
  # Debian 12 is the oldest system supported.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    # Fused multiply-add would make results depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-trapping-math',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
  ),
  language: 'c',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

engine_deps = [
  dependency('gio-2.0', version: '>= 2.74'),
  dependency('json-glib-1.0'),
  dependency('fftw3f'),
  dependency('pangocairo'),
  dependency('cairo-pdf'),
  cc.find_library('edf', has_headers: 'edflib.h'),
  cc.find_library('m'),
]

subdir('resources')
subdir('data')
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
