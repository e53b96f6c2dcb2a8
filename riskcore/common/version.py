"""The release number, shown on handouts and read by the build."""

__version__ = "1.1.0"
