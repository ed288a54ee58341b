datadir = get_option('datadir')
examples_dir = meson.current_source_dir() / 'examples'

install_subdir('examples', install_dir: datadir / 'strikeline')
install_data('strikeline-cli.bash', rename: 'strikeline-cli', install_dir: datadir / 'bash-completion/completions')

if with_window
  install_man('strikeline.1')
  install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
  install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
  # Compiled here too, so that an uninstalled window remembers its settings.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  desktop_file = i18n.merge_file(
    input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop', po_dir: '../po',
    install: true, install_dir: datadir / 'applications',
  )
  # AppStream takes screenshots only from the web, so they are commented out until they have an address.
  pictures_url = get_option('pictures_url')
  metainfo = i18n.merge_file(
    input: configure_file(
      input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml.in',
      configuration: {
        'PICTURES_URL': pictures_url,
        'IF_PUBLISHED': pictures_url == '' ? '<!--' : '',
        'END_IF': pictures_url == '' ? '-->' : '',
      },
    ),
    output: app_id + '.metainfo.xml', po_dir: '../po',
    install: true, install_dir: datadir / 'metainfo',
  )
  gnome.post_install(glib_compile_schemas: true, update_desktop_database: true, update_mime_database: true)
endif
