schemas = gnome.compile_schemas(depend_files: files(app_id + '.gschema.xml'))
install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')
