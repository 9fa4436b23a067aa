base_sources = files(
  'hl-error.c',
  'hl-format.c',
  'hl-json.c',
  'hl-parallel.c',
  'hl-path.c',
  'hl-progress.c',
  'hl-stage.c',
)
