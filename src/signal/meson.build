signal_sources = files(
  'hl-fft.c',
  'hl-filter-bank.c',
  'hl-filter.c',
  'hl-periodogram.c',
  'hl-statistics.c',
  'hl-stretch.c',
)
