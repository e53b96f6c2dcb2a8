"""Stage 3, meaning: whose series the table holds, at what ages, and whether they are rates."""
