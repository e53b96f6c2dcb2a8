"""Exact inference on events of two kinds. Given their sum, the first count is binomial."""

from riskcore.studies.inference import quotient, tail


def odds_limits(first: int, second: int, level: float) -> tuple[float, float]:
    """Clopper and Pearson's limits for the share first / (first + second), as odds."""
    return _lowest_odds(first, second, level), quotient(1, _lowest_odds(second, first, level))


def two_sided_p(first: int, second: int, share: float) -> float:
    """Twice the smaller tail, if each event is of the first kind with the chance `share`."""
    from scipy.special import betainc

    at_least = betainc(first, second + 1, share) if first else 1.0
    at_most = betainc(second, first + 1, 1 - share) if second else 1.0
    return min(2 * float(min(at_least, at_most)), 1.0)


def _lowest_odds(top: int, bottom: int, level: float) -> float:
    from scipy.special import betaincinv

    share = float(betaincinv(top, bottom + 1, tail(level))) if top else 0.0
    return share / (1 - share)
