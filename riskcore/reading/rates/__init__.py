"""Stage 4, rates: the chosen rows are mended, read as numbers and pooled into a `Reading`."""
