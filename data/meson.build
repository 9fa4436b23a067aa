data_dir = get_option('datadir')

install_man('hypnolens-cli.1')
install_data('hypnolens-cli.bash', rename: 'hypnolens-cli',
             install_dir: data_dir / 'bash-completion/completions')

if not get_option('window')
  subdir_done()
endif

schemas = gnome.compile_schemas(depend_files: files(app_id + '.gschema.xml'))
install_data(app_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')
install_data(app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: data_dir / 'mime/packages')
install_man('hypnolens.1')

i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop',
                po_dir: '../po', install: true, install_dir: data_dir / 'applications')
i18n.merge_file(input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml',
                po_dir: '../po', install: true, install_dir: data_dir / 'metainfo')

gnome.post_install(glib_compile_schemas: true, update_desktop_database: true,
                   update_mime_database: true)
