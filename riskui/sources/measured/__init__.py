"""What the published models share: measurements with no default, their units, and the curves."""
