includes = include_directories('..', '.')

foreach folder : ['base', 'io', 'signal', 'measure', 'stage', 'tune', 'study', 'cli', 'app']
  subdir(folder)
endforeach

engine = static_library('hypnolens-engine',
  base_sources, io_sources, signal_sources, measure_sources, stage_sources,
  tune_sources, study_sources, resources['engine'],
  include_directories: includes,
  dependencies: engine_deps,
  c_args: get_option('optimization') in ['0', 'g'] ? [] : ['-O3'],
)
engine_dep = declare_dependency(link_with: engine, sources: resources['engine'][1],
                                include_directories: includes, dependencies: engine_deps)

cli = executable('hypnolens-cli', 'cli/main.c', cli_sources,
                 dependencies: engine_dep, install: true)

if get_option('window')
  app_deps = [
    engine_dep,
    dependency('gtk4', version: '>= 4.8'),
    dependency('libadwaita-1', version: '>= 1.2'),
  ]
  app = static_library('hypnolens-app', app_sources, resources['app'], dependencies: app_deps)
  app_dep = declare_dependency(link_with: app, sources: resources['app'][1],
                               dependencies: app_deps)
  window = executable('hypnolens', 'app/main.c', dependencies: app_dep, install: true)
endif
