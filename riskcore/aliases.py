"""The paths that modules had in earlier releases. Each still imports, as the same module."""

import sys
from importlib import import_module

MOVED = {
    "absolute": "dupont.absolute",
    "baseline": "dupont.baseline",
    "blocks": "dupont.blocks",
    "catalogue": "populations.catalogue",
    "checks": "common.checks",
    "counselling": "consultation.counselling",
    "errors": "common.errors",
    "estimate": "common.estimate",
    "follow_up": "dupont.follow_up",
    "frequencies": "consultation.frequencies",
    "gail": "models.gail",
    "gail.answers": "models.gail.answers",
    "gail.groups": "models.gail.groups",
    "gail.woman": "models.gail.woman",
    "hazards": "populations.rate_models",
    "ingredients": "teaching.ingredients",
    "library.change": "consultation.change",
    "library.change_files": "consultation.change_files",
    "limits": "consultation.ranges",
    "memo": "common.memo",
    "patient": "consultation.patient",
    "population": "populations.population",
    "published": "teaching.published",
    "quadrature": "common.quadrature",
    "rates": "populations.rates",
    "ratios": "dupont.ratios",
    "reading.meaning.evidence": "reading.meaning.yearly_rates",
    "relative": "dupont.relative",
    "risk_table": "dupont.risk_table",
    "side_effects": "consultation.side_effects",
    "solving": "consultation.solving",
    "steps": "dupont.steps",
    "survival": "populations.survival",
    "thinning": "dupont.thinning",
    "treatment": "consultation.treatment",
    "version": "common.version",
}


def install() -> None:
    for old, new in MOVED.items():
        module = sys.modules[f"riskcore.{old}"] = import_module(f"riskcore.{new}")
        package, _, name = f"riskcore.{old}".rpartition(".")
        # `riskcore.risk_table` is a function too, and stays one.
        vars(sys.modules[package]).setdefault(name, module)
