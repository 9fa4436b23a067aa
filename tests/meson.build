here = meson.current_source_dir()

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': here,
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'test',
  'GTK_USE_PORTAL': '0',
  'LC_ALL': 'C.UTF-8',
})

support_sources = []
foreach name : run_command(list, here / 'support', 'hl-*.c', check: true).stdout().split()
  support_sources += files('support' / name)
endforeach
test_config = configuration_data()
test_config.set_quoted('HL_TEST_SHARED_DIR', meson.project_source_root() / get_option('shared_dir'))
test_config.set_quoted('HL_TEST_SOURCE_DIR', meson.project_source_root())
test_config.set_quoted('HL_TEST_BUILD_DIR', meson.project_build_root())
configure_file(output: 'test-config.h', configuration: test_config)
support = static_library('test-support', support_sources, dependencies: engine_dep)
support_dep = declare_dependency(link_with: support, include_directories: '.',
                                 dependencies: engine_dep)

foreach folder : ['base', 'io', 'signal', 'measure', 'stage', 'tune', 'study', 'cli']
  if fs.is_dir(folder)
    foreach name : run_command(list, here / folder, 'test-*.c', check: true).stdout().split()
      stem = fs.stem(name)
      test(stem, executable(folder + '-' + stem, folder / name, dependencies: support_dep),
           suite: folder, env: test_env, protocol: 'tap', depends: cli, timeout: 900)
    endforeach
  endif
endforeach

if get_option('window') and fs.is_dir('app')
  xvfb_run = find_program('xvfb-run', required: false)
  app_support_sources = []
  foreach name : run_command(list, here / 'app', 'hl-*.c', check: true).stdout().split()
    app_support_sources += files('app' / name)
  endforeach
  foreach name : run_command(list, here / 'app', 'test-*.c', check: true).stdout().split()
    stem = fs.stem(name)
    program = executable('app-' + stem, 'app' / name, app_support_sources,
                         dependencies: [support_dep, app_dep])
    test(stem, find_program('with-display'), args: program,
         suite: 'app', env: test_env, protocol: 'tap', depends: [cli, window, schemas], timeout: 900)
  endforeach
endif

foreach folder : ['bench', 'fuzz']
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
