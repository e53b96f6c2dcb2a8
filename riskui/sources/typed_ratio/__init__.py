"""A relative risk that is typed in, or taken from Dupont's Table I or from the Study page."""

from riskui.sources.typed_ratio.editing import with_new_risk
from riskui.sources.typed_ratio.form import SOURCE

__all__ = ["SOURCE", "with_new_risk"]
