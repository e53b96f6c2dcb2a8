"""After reading: series become a population, which is checked, compared and saved."""
