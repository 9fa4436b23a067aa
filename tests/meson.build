suites = {
  'base': ['base'],
  'io': ['hypnogram', 'public-recordings', 'recording'],
  'signal': ['signal'],
  'measure': ['detectors', 'montage', 'real-events'],
  'stage': ['explanation', 'methods', 'robustness', 'rules'],
  'tune': ['training', 'tuning'],
  'study': ['store', 'study', 'summary'],
  'cli': ['commands'],
  'fuzz': ['mutations'],
  'corpus': ['accuracy'],
}
window_tests = ['files', 'review', 'why-and-tune']

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'test',
  'GTK_USE_PORTAL': '0',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
})

# Fitting on the whole corpus takes too long under a sanitizer; the suite "tune" runs the same code.
add_test_setup('sanitized', exclude_suites: 'corpus', timeout_multiplier: 3, env: {
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'lsan.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
  # GLib has no frame pointers, and the suppressions need to see through it.
  'ASAN_OPTIONS': 'abort_on_error=1:fast_unwind_on_malloc=0:malloc_context_size=8',
})

test_config = configuration_data()
test_config.set_quoted('HL_TEST_SHARED_DIR', meson.project_source_root() / get_option('shared_dir'))
test_config.set_quoted('HL_TEST_SOURCE_DIR', meson.project_source_root())
test_config.set_quoted('HL_TEST_BUILD_DIR', meson.project_build_root())
configure_file(output: 'test-config.h', configuration: test_config)

support = static_library('test-support',
  'support/hl-test.c', 'support/hl-test-night.c', 'fuzz/hl-fuzz-targets.c', 'fuzz/fuzzer.c',
  dependencies: engine_dep)
support_dep = declare_dependency(link_with: support, include_directories: '.',
                                 dependencies: engine_dep)

foreach suite, names : suites
  foreach name : names
    program = executable(suite + '-' + name, suite / 'test-' + name + '.c',
                         dependencies: support_dep)
    test(name, program, suite: suite, env: test_env, protocol: 'tap', depends: [cli, translations],
         timeout: suite == 'corpus' ? 2400 : 600)
  endforeach
endforeach

if get_option('fuzz')
  executable('fuzzer', 'fuzz/fuzzer.c', dependencies: support_dep, link_args: '-fsanitize=fuzzer')
endif

benchmark('engine', executable('bench-engine', 'bench/bench-engine.c', dependencies: support_dep),
          env: test_env, depends: cli, timeout: 1800, verbose: true)

if get_option('window')
  with_display = find_program('with-display')
  driver = static_library('test-driver', 'app/hl-driver.c', dependencies: [support_dep, app_dep])
  driver_dep = declare_dependency(link_with: driver, dependencies: [support_dep, app_dep])
  foreach name : window_tests
    program = executable('app-' + name, 'app' / 'test-' + name + '.c', dependencies: driver_dep)
    test(name, with_display, args: program, suite: 'app', env: test_env, protocol: 'tap',
         depends: [cli, window, schemas, translations], timeout: 600)
  endforeach
  benchmark('window', with_display,
            args: executable('bench-window', 'bench/bench-window.c', dependencies: driver_dep),
            env: test_env, depends: [cli, schemas], timeout: 600, verbose: true)
endif
