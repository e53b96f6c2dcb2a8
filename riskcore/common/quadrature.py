"""Gauss–Legendre quadrature on [0, 1], shared by every integral over age."""

import numpy as np
from numpy.polynomial import legendre

from riskcore.common.checks import Array

# Eight nodes integrate a piece to about 1e-11 while its cumulative hazard is at most this.
MAX_PIECE_HAZARD = 2.0
# exp(−40) is below the precision of a probability, so nothing after it needs care.
ALL_GONE = 40.0
_ORDER = 8

_points, _weights = legendre.leggauss(_ORDER)
NODES: Array = (_points + 1) / 2
WEIGHTS: Array = _weights / 2

# `values @ TO_POWERS` gives the polynomial through values at the nodes, in powers of 2x − 1.
TO_POWERS: Array = np.linalg.inv(np.vander(_points, increasing=True)).T.astype(np.float64)

# `values @ RUNNING` integrates that polynomial from 0 to each node.
_degrees = np.arange(1, _ORDER + 1)[:, None]
RUNNING: Array = TO_POWERS @ ((_points**_degrees - (-1.0) ** _degrees) / _degrees) / 2
