"""The parts of the Rates page: browsing populations, and building one from files."""
