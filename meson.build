project('strikeline', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.strikeline.Strikeline'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

libm = cc.find_library('m', required: false)
glib = dependency('glib-2.0', version: '>= 2.74')
gio = dependency('gio-2.0', version: '>= 2.74')
json_glib = dependency('json-glib-1.0', version: '>= 1.6')
icu = dependency('icu-i18n', include_type: 'system')
libxml = dependency('libxml-2.0', include_type: 'system')
udunits = dependency('udunits', include_type: 'system')
cairo = dependency('cairo', version: '>= 1.16')
pango = dependency('pangocairo', version: '>= 1.50')
pixbuf = dependency('gdk-pixbuf-2.0')
gmodule = dependency('gmodule-no-export-2.0')
gdal = dependency('gdal', version: '>= 3.4', required: get_option('maps'), include_type: 'system')
proj = dependency('proj', required: get_option('maps'))
soup = dependency('libsoup-3.0', required: get_option('maps'))
gtk = dependency('gtk4', version: '>= 4.8', required: get_option('window'))
adwaita = dependency('libadwaita-1', version: '>= 1.2', required: get_option('window'))
with_window = gtk.found() and adwaita.found()

config = configuration_data()
config.set_quoted('SL_APP_ID', app_id)
config.set_quoted('SL_VERSION', meson.project_version())
config.set_quoted('SL_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('SL_SCHEMA_DIR', get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas')
module_dir = get_option('libdir') / meson.project_name()
config.set_quoted('SL_MODULE_DIR', get_option('prefix') / module_dir)
config.set_quoted('SL_HTML_DIR', get_option('prefix') / get_option('datadir') / 'strikeline/html')
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# API newer than Debian 12's is flagged, and API deprecated since then is not.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74', '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2', '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-Wno-unused-parameter', '-Wno-missing-field-initializers',
  language: 'c',
)

strict = cc.get_supported_arguments(
  '-Wcast-align', '-Wduplicated-cond', '-Wfloat-conversion', '-Wformat=2', '-Wlogical-op',
  '-Wmissing-prototypes', '-Wold-style-definition', '-Wpointer-arith', '-Wshadow',
  '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
)

includes = include_directories('.', 'src')

subdir('data')
subdir('src')
subdir('help')
subdir('po')
subdir('tests')
