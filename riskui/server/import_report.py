"""An import's report as plain text, for a terminal."""

import textwrap
from collections import Counter
from collections.abc import Mapping

from riskcore import importing
from riskcore.importing import Report
from riskcore.reading import listed

_WIDTH = 100


def table(report: Report) -> str:
    """What was built, with its cautions as numbered notes; then what was left out, by reason."""
    shared, numbers = report.shared_cautions, dict[str, int]()
    lines = [["Site", "People", "Lifetime risk", "Library's disease", "Cautions"]]
    for row in (row for row in report.rows if row.population):
        own = [numbers.setdefault(c, len(numbers) + 1) for c in row.cautions if c not in shared]
        notes = ", ".join(map(str, own))
        lines.append(
            [printable(row.site), printable(row.who), row.risk_in_words, row.library, notes]
        )
    sections = {
        "Files": [_wrapped(text, "  -  ") for text in report.accounts],
        "Built": [_aligned(lines)] if report.populations else [],
        "Cautions": [_wrapped(text, f"{number:>3}  ") for text, number in numbers.items()],
        "For all of them": [_wrapped(text, "  -  ") for text in (*report.notes, *shared)],
        "Left out": [
            f"{_wrapped(reason, '  -  ')}\n{_wrapped(importing.sites_and_people(rows), ' ' * 7)}"
            for reason, rows in report.left_out.items()
        ],
    }
    parts = ["\n".join([title, *texts]) for title, texts in sections.items() if texts]
    return "\n" + "\n\n".join(parts) + "\n"


def ending(report: Report, files: Mapping[str, str], folder: str, *, dry_run: bool) -> str:
    built, times = len(report.populations), Counter(files.values())
    said = [f"Built {built:,}; left out {len(report.rows) - built:,}."]
    if dry_run:
        said.append("This was a dry run, and nothing was written.")
    if files:
        verb = "would be" if dry_run else "were"
        said.append(
            f"In {folder}: {times[importing.WRITTEN]:,} files {verb} written, and "
            f"{times[importing.SAME]:,} were already there."
        )
    if taken := [name for name, fate in files.items() if fate == importing.TAKEN]:
        said.append(
            f"NOT written, since a different file has the name: {listed(taken, 10)}. To replace "
            "one, delete it and run this again; links to the old one will then stop working."
        )
    if built and not any(row.library for row in report.rows):
        said.append(
            "No site was said to be a built-in disease, so the library's risk factors and changes "
            "apply to none. See --disease."
        )
    return "\n".join(map(printable, said))


def printable(text: str) -> str:
    """A file's text cannot move the cursor or change the terminal's colours."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _aligned(lines: list[list[str]]) -> str:
    columns = [column for column in zip(*lines, strict=True) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    padded = [[cell.ljust(w) for cell in column] for column, w in zip(columns, widths, strict=True)]
    return "\n".join("  ".join(cells).rstrip() for cells in zip(*padded, strict=True))


def _wrapped(text: str, start: str) -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent=start,
        subsequent_indent=" " * len(start),
        break_long_words=False,
        break_on_hyphens=False,
    )
