resources = {}
foreach bundle : ['engine', 'app']
  resources += {bundle: gnome.compile_resources('hl-' + bundle + '-resources',
                                                bundle + '.gresource.xml',
                                                source_dir: ['.', '..'], c_name: 'hl_' + bundle)}
endforeach
