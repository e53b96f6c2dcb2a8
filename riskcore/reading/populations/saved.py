"""A population as one file. docs/data.md describes the format."""

import hashlib
import json
import os
import unicodedata
from dataclasses import asdict, astuple, replace
from pathlib import Path
from typing import Any

from riskcore.common.direction import undirected
from riskcore.common.errors import InputError
from riskcore.populations.population import Population, Source
from riskcore.populations.rates import Rates
from riskcore.reading import limits
from riskcore.reading.cells.decoding import decode
from riskcore.reading.populations.usable import check_usable
from riskcore.reading.problems import quoted

FORMAT = "risk-dashboard population"
VERSION = 1
LONGEST_NAME = 120

_SERIES = ("incidence", "disease_deaths", "other_deaths")
_TEXTS = {"title": LONGEST_NAME, "disease": LONGEST_NAME, "sex": 20, "outcome": 20}
_TEXTS |= {"region": 400, "periods": 400}
_FLAGS = ("historical", "disease_deaths_known")
_LONGEST_NOTE = 3_000
_MOST_NOTES = 60
_MOST_VALUES = 200_000


def save_population(population: Population, path: str | os.PathLike[str]) -> None:
    """Write `population` to the file `path`, as JSON. `open_population` and the dashboard open it
    with identical results.

    >>> rc.save_population(rc.load("ovary-female"), "ovary.json")
    """
    if not isinstance(population, Population):
        raise InputError(f"The population must be a Population; got {population!r:.60}.")
    Path(path).write_bytes(to_bytes(admitted(population)))


def open_population(path: limits.File) -> Population:
    """The population in a saved file, given as a `path` or open. Its id comes from its contents.

    >>> rc.save_population(rc.load("ovary-female"), "ovary.json")
    >>> rc.open_population("ovary.json").disease
    'ovarian cancer'
    """
    return from_bytes(limits.contents(path))


def admitted(population: Population) -> Population:
    """`population` exactly as its saved file will open: checked, and with its id."""
    return _population(_document(_undirected(population)))


def looks_saved(data: bytes) -> bool:
    """Whether `data` is JSON rather than a table, in any Unicode encoding."""
    return data[:200].translate(None, b"\x00\xef\xbb\xbf\xfe\xff").lstrip().startswith(b"{")


def to_bytes(population: Population) -> bytes:
    """One field a line, so that a person can read it."""
    lines = (
        f"  {json.dumps(name)}: {json.dumps(value)}"
        for name, value in _document(population).items()
    )
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def from_bytes(data: bytes) -> Population:
    return _population(parsed(data, "population", FORMAT, VERSION))


def parsed(data: bytes, kind: str, form: str, newest: int) -> dict[str, Any]:
    """The fields of a saved `kind` of thing, whose format is `form` in the `newest` version."""
    limits.USUAL.check_size(data)
    # Parsing cannot be interrupted, and takes many times the memory of its text.
    if data.count(b",") + data.count(b"[") + data.count(b"{") > _MOST_VALUES:
        raise InputError(f"This is not a saved {kind}: it holds too many values.")
    text, guessed = decode(data)
    if guessed and looks_saved(data):
        raise InputError(f"This saved {kind} is not UTF-8 text. Save it again as UTF-8.")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        line = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(
            f"This is not a saved {kind}, or it is damaged or cut short{line}."
        ) from None
    if not isinstance(document, dict) or document.get("format") != form:
        raise InputError(f"This is not a saved {kind}: its “format” is not “{form}”.")
    if not isinstance(version := document.get("version"), int | float) or version is True:
        raise InputError(f"The saved {kind} lacks a number as its “version”.")
    if version > newest:
        raise InputError(
            f"This {kind} was saved in format version {version}, and this dashboard reads "
            f"version {newest}. Update the dashboard to open it."
        )
    if version != newest:
        raise InputError(f"There is no format version {version} of a saved {kind}.")
    return document


def _document(population: Population) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        **{name: getattr(population, name) for name in (*_TEXTS, *_FLAGS)},
        "sources": [asdict(source) for source in population.sources],
        "cautions": list(population.cautions),
        **{name: _columns(getattr(population, name)) for name in _SERIES},
    }


def _columns(series: Rates) -> dict[str, list[float]]:
    names = ("rates",) if series.counts is None else ("counts", "person_years")
    return {name: getattr(series, name).tolist() for name in ("ages", *names)}


def _population(document: dict[str, Any]) -> Population:
    details: dict[str, Any] = {name: _field(document, name, bool) for name in _FLAGS}
    for name, longest in _TEXTS.items():
        details[name] = _text(name, _field(document, name, str), longest)
        if not undirected(details[name]) and name in ("title", "disease"):
            raise InputError(f"The population's “{name}” is empty.")
    sources, cautions = (_field(document, name, list) for name in ("sources", "cautions"))
    if len(sources) + len(cautions) > _MOST_NOTES:
        raise InputError(f"A population may have {_MOST_NOTES} sources and cautions in all.")
    population = Population(
        *(_series(name, _field(document, name, dict)) for name in _SERIES),
        sources=tuple(
            Source(*(_text(k, _field(each, k, str)) for k in ("citation", "cautions", "copy")))
            for each in sources
        ),
        cautions=tuple(_text("cautions", caution) for caution in cautions),
        **details,
    )
    check_usable(population)
    # Links hold this id, so what is hashed must stay the same for version 1 in every release.
    contents = json.dumps(_document(population), sort_keys=True).encode()
    return replace(_undirected(population), id=f"own-{hashlib.sha256(contents).hexdigest()[:16]}")


def _undirected(population: Population) -> Population:
    """Whatever is not text is left for the checks to refuse."""

    def plain(text: Any) -> Any:
        return undirected(text) if isinstance(text, str) else text

    return replace(
        population,
        sources=tuple(Source(*map(plain, astuple(source))) for source in population.sources),
        cautions=tuple(map(plain, population.cautions)),
        **{name: plain(getattr(population, name)) for name in _TEXTS},
    )


def _series(name: str, columns: dict[str, Any]) -> Rates:
    try:
        counted = "counts" in columns or "person_years" in columns
        if counted and "rates" in columns:
            raise InputError("Give either rates, or counts and person-years.")
        wanted = ("ages", "counts", "person_years") if counted else ("ages", "rates")
        lists = [_field(columns, key, list) for key in wanted]
        for value in (value for values in lists for value in values):
            if type(value) not in (int, float):
                raise InputError(f"{quoted(json.dumps(value))} is not a number.")
        if counted and any(0 < years < 1e-6 for years in lists[2]):
            raise InputError("Some person-years are too few to give a rate.")
        return Rates.from_counts(*lists) if counted else Rates(*lists)
    except InputError as error:
        raise InputError(f"In “{name}”: {error}") from None


def _field(holder: object, name: str, *kinds: type) -> Any:
    if not isinstance(holder, dict) or name not in holder:
        raise InputError(f"The saved population lacks “{name}”.")
    if type(holder[name]) not in kinds:
        raise InputError(f"The population's “{name}” cannot be {quoted(repr(holder[name]))}.")
    return holder[name]


def _text(name: str, value: object, longest: int = _LONGEST_NOTE) -> str:
    """One line of visible text: control characters would break a page, an SVG or a PDF."""
    if not isinstance(value, str) or len(value) > longest:
        raise InputError(f"The population's “{name}” must be text of at most {longest:,} letters.")
    letters = (" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in value)
    return unicodedata.normalize("NFC", " ".join("".join(letters).split()))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise InputError("The saved file gives one of its fields twice.")
    return fields
