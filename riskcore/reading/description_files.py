"""Descriptions as one file: that of a table, or those of a registry. See docs/data.md."""

import json
import os
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import TypeAlias

from riskcore.common.checks import one_of
from riskcore.common.errors import InputError
from riskcore.reading import limits
from riskcore.reading.description import Description
from riskcore.reading.populations import saved
from riskcore.reading.problems import quoted

FORMAT, VERSION = "risk-dashboard description", 1
# A registry's files, by the arguments of `read_populations`. A lone table stands under the first.
FILES = ("incidence", "disease_deaths", "all_deaths")
_LONE = "table"

Described: TypeAlias = Description | Mapping[str, Description]


def save_description(description: Described, path: str | os.PathLike[str]) -> None:
    """Write a table's description, or a registry's by the names in `FILES`, as JSON."""
    try:
        Path(path).write_bytes(description_bytes(description))
    except OSError as error:
        raise InputError(f"{quoted(path)} cannot be written: {error.strerror}.") from None


def description_bytes(description: Described) -> bytes:
    tables = {_LONE: description} if isinstance(description, Description) else description
    said = {
        key: {name: value for name, value in vars(each).items() if value not in (None, {})}
        for key, each in tables.items()
    }
    document = {"format": FORMAT, "version": VERSION, "tables": said}
    return (json.dumps(document, indent=2, ensure_ascii=False, default=dict) + "\n").encode()


def open_descriptions(given: Described | limits.File | None) -> dict[str, Description]:
    """By the names in `FILES`, from a saved file or from descriptions as they are."""
    if given is None or isinstance(given, Description):
        return {FILES[0]: given} if given else {}
    if not isinstance(given, Mapping):
        tables = saved.parsed(limits.contents(given), "description", FORMAT, VERSION).get("tables")
        if not (tables and isinstance(tables, dict)):
            raise InputError("This saved description has no “tables”.")
        given = {FILES[0] if key == _LONE else key: _one(each) for key, each in tables.items()}
    for key, each in given.items():
        one_of("A described file", key, FILES)
        if not isinstance(each, Description):
            raise InputError(f"The description of {key} must be a Description; got {each!r:.60}.")
    return dict(given)


def _one(said: object) -> Description:
    if not isinstance(said, dict):
        raise InputError("Each of a saved description's “tables” must be an object.")
    for name in sorted(said.keys() - {each.name for each in fields(Description)}):
        raise InputError(f"A description has no field {quoted(name)}.")
    return Description(**said)
