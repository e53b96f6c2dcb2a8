"""The scenario, its link, and the populations on offer."""
