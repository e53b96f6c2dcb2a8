"""Named risk factors, from the library and from a hospital's own."""

from riskui.sources.factors.form import SOURCE

__all__ = ["SOURCE"]
