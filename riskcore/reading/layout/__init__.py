"""Stage 2, cells to a long table: a `Table` has one row for each age group of each series."""
