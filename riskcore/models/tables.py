"""The models' published figures, read from `data/models/`."""

from collections.abc import Mapping, Sequence
from functools import cache, reduce
from operator import mul

import numpy as np

from riskcore.common.checks import Array
from riskcore.library.evidence import Citation
from riskcore.models.columns import Codes, Mask
from riskcore.populations.catalogue import Row, read_table

MODELS_CAUTION = (
    "This is our implementation, which the model's authors have not endorsed. Language models "
    "read its coefficients in at least two public copies, which agree, and only the abstracts of "
    "its papers."
)


@cache
def rows(name: str) -> list[Row]:
    return read_table(f"models/{name}.csv")


def citation(key: str) -> Citation:
    """The source of a model or of a ratio, by its key in `data/models/sources.csv`.

    >>> rc.models.citation("bach").text
    'Bach PB et al. J Natl Cancer Inst 2003;95:470-478'
    """
    row = {row["key"]: row for row in rows("sources")}[key]
    return Citation(row["citation"], row["kind"])


def published(*keys: str) -> tuple[list[Citation], dict[str, list[Row]]]:
    """The sources with these keys, and each table of their figures as it is held, by its name.

    The key "gail" stands for all of `data/gail/`.

    >>> cited, tables = rc.models.published("bach")
    >>> cited[0].kind, tables["bach"][0]["lung_cancer"]
    ('secondary', '0.99629')
    """
    if keys == ("gail",):
        cited = [
            Citation(row["citation"], f"the program's source, {row['copy']}")
            for row in read_table("gail/sources.csv")
        ]
        return cited, {name: read_table(f"gail/{name}.csv") for name in ("groups", "rates")}
    files = (file for row in rows("sources") if row["key"] in keys for file in row["files"].split())
    names = (file.removesuffix(".csv") for file in files)
    return [*map(citation, keys)], {name: rows(name) for name in names}


def grid(table: Sequence[Row], column: str, **axes: Sequence[object]) -> Array:
    """One `column`, with an axis for each of the columns in `axes`. An absent row gives 0."""
    figures = np.zeros([len(choices) for choices in axes.values()])
    for row in table:
        place = (list(map(str, choices)).index(row[name]) for name, choices in axes.items())
        figures[tuple(place)] = float(row[column])
    return figures


def betas(name: str, **axes: Sequence[object]) -> dict[str, Array]:
    """Each term's coefficients, as a `grid`."""
    terms = dict.fromkeys(row["term"] for row in rows(name))
    return {
        term: grid([row for row in rows(name) if row["term"] == term], "beta", **axes)
        for term in terms
    }


def linear_predictor(
    coefficients: Mapping[str, Array], group: Sequence[Codes], values: Mapping[str, Array | Mask]
) -> Array:
    """Σ beta × term, with each person's betas taken at their `group`. `a*b` is a product."""
    shape = next(iter(coefficients.values())).shape
    place = np.ravel_multi_index(tuple(group), shape)
    total = np.zeros(())
    for term, beta in coefficients.items():
        total = total + reduce(mul, (values[part] for part in term.split("*")), beta.take(place))
    return total
