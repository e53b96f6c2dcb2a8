"""`risk-dashboard import`: its options, its progress, and what it says at the end."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

import riskcore as rc
from riskcore import importing, reading
from riskcore.reading import Question
from riskui.server import import_report

_FOLDER = "RISK_DASHBOARD_DATA"
_ABOUT = f"""\
Turns a registry's downloads into a saved population for each site and sex.
Each file may be CSV, text or a workbook, zipped or not, of up to \
{importing.LARGE.size >> 20} MB unpacked
and {importing.LARGE.rows:,} rows. No file in the folder is ever overwritten."""
_EXAMPLES = """\
examples:
  risk-dashboard import incidence.csv --deaths deaths.csv --all-deaths life-tables.xlsx
      --place Scotland --years 2015-2017 --carry-on --disease "C50=breast cancer" --dry-run
  risk-dashboard import BYAGE.TXT --borrow-deaths --place "United States" --years 2017-2021
      --by RACE --folder populations
  risk-dashboard import cases.csv --borrow-deaths --place Land --column "Column 3=site"
      --save-description land.json --dry-run
  risk-dashboard import next-years.csv --borrow-deaths --place Land --description land.json
      --folder populations

The exit status is 0 if all that could be built is in the folder, and 1 or 2 if not."""
_HINTS = {
    "years": "Give them as --years FIRST-LAST.",
    "all_deaths_years": "Give --years FIRST-LAST, or --all-deaths-years for this file alone.",
    "carry_on": "If it does, add --carry-on.",
    "per": "Add --per 100000, for instance.",
    "decimal": "Add --decimal . or --decimal ,",
    "site": 'Add --column "NAME=site", or --site "the disease".',
    "ages": "Add --ages midpoints, or --ages starts.",
    "figures": "For --all-deaths, add --all-deaths-are probabilities, rates or survivors.",
    "columns": 'If a column was misread, add --column "NAME=ROLE", or point at the table on the '
    "Rates page and give its saved --description.",
}


def run(arguments: Sequence[str]) -> int:
    """The exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if not (options.folder or options.dry_run):
        parser.error(f"name the folder with --folder or {_FOLDER}, or add --dry-run")
    if not options.place.strip():
        parser.error("--place must name where the rates are from")
    for stream in (sys.stdout, sys.stderr):
        # A Windows console, or a file that it is sent to, may lack a site's letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        report = _imported(options)
        print(import_report.table(report))
        if options.save_description:
            reading.save_description(report.descriptions, options.save_description)
        files = {}
        if options.folder and report.populations:
            files = importing.write_all(report.populations, options.folder, dry_run=options.dry_run)
    except Question as asked:
        return _stopped(f"{asked.text} {_hint(asked)}")
    except rc.InputError as error:
        return _stopped(str(error))
    except KeyboardInterrupt:
        return _stopped("Stopped. Any file that was written is whole; run it again for the rest.")
    print(import_report.ending(report, files, options.folder, dry_run=options.dry_run))
    return 0 if report.populations and importing.TAKEN not in files.values() else 1


def _imported(options: argparse.Namespace) -> importing.Report:
    described = reading.open_descriptions(options.description)
    if options.all_deaths_are:
        own = described.get("all_deaths", reading.Description())
        described["all_deaths"] = own.given(figures=options.all_deaths_are)
    request = importing.Request(
        years=options.years,
        place=options.place,
        by=options.by,
        select=dict(options.select),
        diseases=dict(options.disease),
        all_deaths_years=options.all_deaths_years,
        carry_on=options.carry_on or None,
        per=options.per,
        decimal=options.decimal,
        age_codes=options.age_codes,
        site=options.site,
        columns=dict(options.column),
        same_columns=dict(options.same_column),
        descriptions=described,
    )
    everything = options.all_deaths or rc.load(options.borrow_from or "death-female")
    files = importing.opened(options.incidence, options.deaths, everything, options.encoding)
    return importing.import_registry(*files, request, _show_progress)


def _show_progress(doing: str, done: int, steps: int) -> None:
    """About ten lines, which suit a log as well as a screen."""
    if not steps:
        print(f"{doing}...", file=sys.stderr, flush=True)
    elif done == steps or done % (steps // 8 + 1) == 0:
        print(f"{doing}: {done:,} of {steps:,}", file=sys.stderr, flush=True)


def _stopped(reason: str) -> int:
    print(import_report.printable(reason), file=sys.stderr)
    return 1


def _hint(asked: Question) -> str:
    if asked.keyword == "select":
        each = "" if asked.column == "Sheet" else f', or --by "{asked.column}" for each of them'
        return f'Add --select "{asked.column}=VALUE"{each}.'
    if asked.keyword == "same_columns":
        return f'If so, add --same-column "{asked.column}={asked.choices[0]}".'
    if asked.keyword == "age_codes":
        ways = "; ".join(f"{name} ({asked.labels.get(name, '')})" for name in asked.choices)
        return f"Add --age-codes with one of: {ways}." if ways else ""
    return _HINTS.get(asked.keyword, "")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="risk-dashboard import",
        usage="%(prog)s INCIDENCE (--all-deaths FILE | --borrow-deaths) --place NAME [options]",
        description=_ABOUT,
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("incidence", metavar="INCIDENCE", help="new cases by site, sex and age")
    add("--deaths", metavar="FILE", help="deaths by site, unless INCIDENCE holds them too")
    one = parser.add_mutually_exclusive_group(required=True).add_argument
    one("--all-deaths", metavar="FILE", help="a life table, or deaths from all causes")
    one("--borrow-deaths", action="store_true", help="use the built-in ones (United States)")
    one("--borrow-from", metavar="ID", help="use those of this built-in population")
    add("--place", metavar="NAME", required=True, help="where the rates are from, for the menu")
    add("--years", metavar="FIRST-LAST", type=_years, help="the years to pool")
    add("--by", metavar="COLUMN", action="append", default=[], help="also by race or area")
    add(
        "--disease",
        metavar="SITE=DISEASE",
        type=_pair,
        action="append",
        default=[],
        help="say that a site, by its code or name, is a built-in disease, so that the library's "
        f"factors and changes apply: {', '.join(importing.built_in_diseases())}",
    )
    add("--folder", default=os.environ.get(_FOLDER, ""), help=f"where to save ({_FOLDER})")
    add("--dry-run", action="store_true", help="report, and write nothing")
    add = parser.add_argument_group("if the files leave it open").add_argument
    add("--carry-on", action="store_true", help="a closed last age group's rate holds thereafter")
    add(
        "--select",
        metavar="COLUMN=VALUE",
        type=_pair,
        action="append",
        default=[],
        help="one group in place of the total, or Sheet=NAME",
    )
    add("--all-deaths-years", metavar="FIRST-LAST", type=_years, help="if not those of --years")
    add("--per", metavar="100000", type=int, help="the unit of rates that state none")
    add("--decimal", metavar="MARK", choices=".,", help="the decimal mark: . or ,")
    add("--encoding", metavar="NAME", help="of text that is not Unicode or Western European")
    add("--age-codes", "--ages", metavar="NAME", help="a scheme of codes, starts or midpoints")
    add("--site", metavar="NAME", default="", help="the disease, in files of only one")
    add(
        "--all-deaths-are",
        choices=("rates", "probabilities", "survivors"),
        help="what a life table's figures are",
    )
    add = parser.add_argument_group("if a guess is wrong").add_argument
    for option, pair, about in (
        ("--column", "NAME=ROLE", f"in the cases or their deaths: {', '.join(reading.MEANINGS)}"),
        ("--same-column", "NAME=NAME", "a column of the deaths, and its name among the cases"),
    ):
        add(option, metavar=pair, type=_pair, action="append", default=[], help=about)
    add("--description", metavar="FILE", help="read the files as this saved description says")
    add("--save-description", metavar="FILE", help="save how they were read, even in a dry run")
    return parser


def _years(text: str) -> tuple[int, int]:
    if not (years := importing.span_of(text)):
        raise argparse.ArgumentTypeError(f"{text!r} is not a year or a span such as 2015-2017")
    return years


def _pair(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.rpartition("="))
    if not (name and value):
        raise argparse.ArgumentTypeError(f"{text!r} needs a name, an = sign and a value")
    return name, value
