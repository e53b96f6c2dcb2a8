"""The risk curves page."""
