"""The release number, shown on handouts and read by the build."""

__version__ = "1.2.0"
