study_sources = files(
  'hl-demo.c',
  'hl-drawing.c',
  'hl-event-list.c',
  'hl-history.c',
  'hl-report.c',
  'hl-review.c',
  'hl-store.c',
  'hl-study-file.c',
  'hl-study.c',
  'hl-summary.c',
)
