pages = [
  'comparing.page', 'drawing.page', 'exporting.page', 'first-assessment.page', 'glossary.page',
  'importing.page', 'index.page', 'map.page', 'methods.page', 'networks.page', 'protecting.page',
  'questions.page', 'region.page', 'reporting.page', 'tutorial.page',
]
pictures = ['figures/decision.png', 'figures/drawn.png', 'figures/report.png']

if with_window
  gnome.yelp(meson.project_name(), sources: pages, media: pictures)

  # For desktops that have no help viewer, and for a program that is not installed.
  manual = []
  foreach name : pages + pictures
    manual += 'C' / name
  endforeach
  foreach language : import('fs').read('LINGUAS').split()
    manual += language / language + '.po'
  endforeach
  custom_target('html',
    output: 'html', depend_files: manual, build_by_default: true,
    command: [find_program('../build-aux/make-html'), meson.current_source_dir(), '@OUTPUT@'],
    install: true, install_dir: get_option('datadir') / meson.project_name(),
  )
endif
