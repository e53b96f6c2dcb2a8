"""Rates by age, the models that join them, survival, and the built-in catalogue."""
