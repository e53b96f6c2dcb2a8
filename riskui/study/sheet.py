"""The grid of counts as text: filling it from an example or a paste, and reading it."""

import re
from dataclasses import astuple

import riskcore as rc
from riskcore.studies import ExampleStudy, count
from riskui.study import designs
from riskui.study.designs import MOST_STRATA, Design

# Rows of boxes as the page shows them: two by two, or for strata a name and four counts.
Sheet = list[list[str]]
Counts = dict[str, tuple[int, ...]]

_GROUPED = re.compile(r"[1-9]\d{0,2}([, \u00a0\u202f]\d{3})+")
_NUMBER = re.compile(r"[+\-−]?\d{1,30}(\.\d{0,9})?")
# One in some countries, a thousand in others.
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


class Unfinished(rc.InputError):
    """A box is still empty, which while typing is no mistake."""


def blank(design: Design) -> Sheet:
    rows, columns = (MOST_STRATA, 5) if design.stratified else (2, 2)
    return [[""] * columns for _ in range(rows)]


def of(example: ExampleStudy) -> Sheet:
    design = designs.of(example)
    if design.stratified:
        named = zip(example.strata, example.tables, strict=True)
        rows = [[name, *map(str, table.cells)] for name, table in named]
        return rows + blank(design)[len(rows) :]
    cells = astuple(example.pairs or example.tables[0])
    texts = [str(cells[index]) for index in design.square]
    return [texts[:2], texts[2:]]


def label(design: Design, row: int, column: int) -> str:
    """What a box holds, in words."""
    if not design.stratified:
        return design.cells[design.square[2 * row + column]]
    return f"{('Name', *design.cells)[column]} in stratum {row + 1}"


def read(design: Design, sheet: Sheet) -> Counts:
    """Each table's counts in the order of `design.cells`, by the stratum's name."""
    if not any(text.strip() for row in sheet for text in row):
        raise Unfinished("Type or paste the study's counts, or load an example.")
    if design.stratified:
        places = {
            name: [(row, column) for column in range(1, 5)] for row, name in _names(sheet).items()
        }
    else:
        places = {"": [divmod(design.square.index(cell), 2) for cell in range(4)]}
    boxes = sorted(box for table in places.values() for box in table)
    # A mistake is reported at once, without waiting for the empty boxes to be filled.
    found = {
        (row, column): _count(label(design, row, column), text)
        for row, column in boxes
        if (text := sheet[row][column].strip())
    }
    if missing := [box for box in boxes if box not in found]:
        raise Unfinished(
            f"The count of “{label(design, *missing[0])}” is missing. Type 0 if there were none."
        )
    return {name: tuple(found[box] for box in table) for name, table in places.items()}


def pasted(design: Design, sheet: Sheet, text: str, row: int, column: int) -> Sheet:
    """`sheet` with a block pasted at a box. A whole table replaces the old one."""
    block = _block(text)
    height, width = len(block), max(map(len, block), default=0)
    if any(len(line) != width for line in block):
        raise rc.InputError("Nothing was pasted, because the rows differ in length.")
    if design.stratified and width in (4, 5):
        column = 5 - width
        sheet = sheet if row else blank(design)
    elif not design.stratified and (height, width) == (2, 2):
        row = column = 0
    first_count = max(design.stratified - column, 0)
    if words := [
        cell for line in block for cell in line[first_count:] if re.search(r"[^\W\d]", cell)
    ]:
        raise rc.InputError(
            f"Nothing was pasted, because “{words[0][:30]}” is not a count. Copy the counts "
            "without headings or totals, in the order of the boxes."
        )
    if row + height > len(sheet) or column + width > len(sheet[0]):
        room = f"up to {MOST_STRATA} rows of four" if design.stratified else "two rows of two"
        raise rc.InputError(
            f"Nothing was pasted, because a block of {height} by {width} does not fit there. Copy "
            f"{room} counts, without totals, and paste them into the first box."
        )
    result = [list(line) for line in sheet]
    for line, cells in zip(result[row:], block, strict=False):
        line[column : column + width] = cells
    return result


def _block(text: str) -> Sheet:
    """Cells are parted by the first of tabs, semicolons, commas and spaces that is present."""
    lines = [line for line in text.splitlines() if line.strip()]
    for separator in ("\t", ";", ", "):
        if any(separator in line for line in lines):
            return [[cell.strip() for cell in line.split(separator)] for line in lines]
    cells = [line.strip() for line in lines]
    if all(_GROUPED.fullmatch(cell) or _NUMBER.fullmatch(cell) for cell in cells):
        return [[cell] for cell in cells]
    if any("," in word and not _GROUPED.fullmatch(word) for word in text.split()):
        return [[cell.strip() for cell in line.split(",")] for line in lines]
    return [line.split() for line in lines]


def _names(sheet: Sheet) -> dict[int, str]:
    """A name of its own for each row that is in use."""
    names: dict[int, str] = {}
    for row, texts in enumerate(sheet):
        if any(text.strip() for text in texts):
            name = texts[0].strip() or f"Stratum {row + 1}"
            while name in names.values():
                name += f" (row {row + 1})"
            names[row] = name
    return names


def _count(box: str, text: str) -> int:
    if _GROUPED.fullmatch(text):
        text = re.sub(r"\D", "", text)
    if not _NUMBER.fullmatch(text) or _AMBIGUOUS.fullmatch(text):
        raise rc.InputError(
            f"The count of “{box}” must be a whole number, such as 1250; got “{text[:30]}”."
        )
    text = text.replace("−", "-")
    return count(f"“{box}”", float(text) if "." in text else int(text))
