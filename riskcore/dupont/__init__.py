"""Dupont's integral, its baseline and its ratios."""
