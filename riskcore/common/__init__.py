"""What every part uses: checks, errors, estimates, caches and quadrature."""

from riskcore.common.direction import in_order, may_reorder, undirected

__all__ = ["in_order", "may_reorder", "undirected"]
