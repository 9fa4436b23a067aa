here = meson.current_source_dir()

resource_lists = {'engine': [], 'app': []}
foreach name : run_command(list, here / 'models', '*.json', check: true).stdout().split()
  resource_lists += {'engine': resource_lists['engine'] + ['models' / name]}
endforeach
foreach folder : [['css', 'css'], ['icons', 'icons'], ['../ui', 'ui']]
  foreach name : run_command(list, here / folder[0], '*.*', check: true).stdout().split()
    resource_lists += {'app': resource_lists['app'] + [folder[1] / name]}
  endforeach
endforeach

resources = {}
foreach bundle, names : resource_lists
  entries = ''
  foreach name : names
    entries += '<file>@0@</file>\n'.format(name)
  endforeach
  xml = configure_file(input: 'bundle.gresource.xml.in', output: bundle + '.gresource.xml',
                       configuration: {'FILES': entries})
  resources += {bundle: gnome.compile_resources('hl-' + bundle + '-resources', xml,
                                                source_dir: ['.', '..'], c_name: 'hl_' + bundle)}
endforeach
