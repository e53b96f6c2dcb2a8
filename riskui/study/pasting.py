"""The ways to read a pasted block, and the boxes that each would fill."""

import csv
import re
from dataclasses import dataclass

import riskcore as rc
from riskui.study import sheet
from riskui.study.designs import MOST_STRATA, Box, Design

_Block = list[list[str]]

# The browser cuts a paste here, perhaps inside a number.
_LONGEST = 10_000


@dataclass(frozen=True)
class Reading:
    """`texts` are by the names of their boxes. A `whole` table replaces the study."""

    block: _Block
    texts: dict[str, str]
    whole: bool


def readings(design: Design, at: str, text: str) -> list[Reading]:
    """Every way in which `text` fits at the box `at`. If none does, it is refused."""
    if len(text) >= _LONGEST:
        raise rc.InputError("Nothing was pasted, because the text is too long.")
    blocks, found, reasons = _blocks(text), [], []
    # Any line would do as a stratum's name, but a whole row is never meant as one.
    if design.boxes[at].holds == "name" and any(len(row) >= 4 for way in blocks for row in way):
        blocks = [block for block in blocks if max(map(len, block)) > 1]
    for block in blocks:
        try:
            found.append(_placed(design, at, block))
        except rc.InputError as reason:
            reasons.append(reason)
    if not found:
        raise rc.InputError(f"Nothing was pasted, because {next(iter(reasons), 'it is empty.')}")
    return found


def _blocks(text: str) -> list[_Block]:
    """Tabs and semicolons always part cells. A comma or a space may be inside a number."""
    lines = re.split(r"\r\n|[\r\n]", text)
    while len(lines) > 1 and not lines[-1].strip():
        lines.pop()
    # Empty cells must not move the others up, and in a single column they are empty lines.
    full, column = [line for line in lines if line.strip(" ")], [[line] for line in lines]
    if separator := next((each for each in "\t;" if each in text), None):
        ways = [list(csv.reader(full, delimiter=separator))]
    else:
        ways = [
            [re.split(r", +", line) for line in full],
            list(csv.reader(full, skipinitialspace=True)),
            [re.split(" +", line.strip()) for line in full],
        ]
        ways = [*(way for way in ways if any(len(row) > 1 for row in way)), column]
    blocks = [[[cell.strip() for cell in row] for row in way] for way in ways if full]
    return [block for index, block in enumerate(blocks) if block not in blocks[:index]]


def _placed(design: Design, at: str, block: _Block) -> Reading:
    height, width, grid = len(block), len(block[0]), design.grid
    if not any(map(any, block)):
        raise rc.InputError("it is empty.")
    if any(len(line) != width for line in block):
        raise rc.InputError("the rows differ in length.")
    row, column = divmod(list(design.boxes).index(at), len(grid[0]))
    whole = False
    if design.stratified and width in (4, 5):
        column, whole = 5 - width, not row
    elif not design.stratified and (height, width) == (2, 2):
        row, column, whole = 0, 0, True
    texts = {
        box.name: _checked(box, cell)
        for boxes, line in zip(grid[row:], block, strict=False)
        for box, cell in zip(boxes[column:], line, strict=False)
    }
    if row + height > len(grid) or column + width > len(grid[0]):
        room = f"up to {MOST_STRATA} rows of four" if design.stratified else "two rows of two"
        raise rc.InputError(
            f"a block of {height} by {width} does not fit there. Copy {room} counts, without "
            "headings or totals, and paste them into the first box."
        )
    if width == 5 and all(map(_ends_in_its_total, block)):
        raise rc.InputError("the last column is the total of the others. Leave it out.")
    return Reading(block, texts, whole)


def _checked(box: Box, cell: str) -> str:
    if not cell or box.holds == "name":
        return cell
    try:
        # The 000 of 99,000 is no number of its own.
        if re.match(r"0\d", cell):
            raise rc.InputError
        # Whether a time of 1,200 is a decimal is asked beside its box.
        if not (box.holds == "time" and sheet.AMBIGUOUS.fullmatch(cell)):
            sheet.number(box, cell)
    except rc.InputError:
        raise rc.InputError(
            f"“{cell[:30]}” is not a {'count' if box.holds == 'count' else 'number of years'}. "
            "Copy the counts without headings or totals, in the order of the boxes."
        ) from None
    return cell


def _ends_in_its_total(line: list[str]) -> bool:
    counts = [int(cell) for cell in line if re.fullmatch(r"\d{1,12}", cell)]
    return len(counts) == len(line) and sum(counts[:-1]) == counts[-1]
