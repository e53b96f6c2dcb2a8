"""An imported registry's report on the page, and its populations as one download."""

import io
import time
import zipfile

import streamlit as st

from riskcore import importing, reading
from riskcore.importing import Report
from riskui import wording
from riskui.rates import pointing
from riskui.widgets import downloads, text
from riskui.wording.tables import Table

_NEXT = (
    "Unpack the download into the folder named by RISK_DASHBOARD_DATA on the server, and every "
    "user can choose these populations. To try one now, open its file under Browse."
)
_NO_LIBRARY = (
    "The library's risk factors and changes apply to none of these sites until you say which "
    "built-in disease each is."
)


def headline(report: Report, place: str) -> None:
    built = report.populations
    count = f"{len(built):,} population{'' if len(built) == 1 else 's'}"
    left = len(report.rows) - len(built)
    st.html(text.paragraph(f"{place}: {count} built, and {left:,} left out.", "answer"))
    if built:
        with st.container(horizontal=True, gap="xsmall"):
            downloads.button(
                "Download all as a zip", "rates_registry_save", lambda: archive(report)
            )
            pointing.saving(report.descriptions, "rates_registry_describe")


def show(report: Report) -> None:
    built, shared = [row for row in report.rows if row.population], report.shared_cautions
    if built:
        library = "" if any(row.library for row in built) else _NO_LIBRARY
        st.html(text.paragraph(wording.sentences([_NEXT, library]), "small"))
        if general := [*report.notes, *shared]:
            st.warning("\n\n".join(map(text.literal, general)))
        st.header("Built")
        st.html(text.paragraph(f"Rates: {report.populations[0].periods}.", "small"))
        rows = [
            [
                f"{row.site} (as {row.library})" if row.library else row.site,
                wording.capital(row.who),
                row.risk_in_words,
                wording.sentences(each for each in row.cautions if each not in shared),
            ]
            for row in built
        ]
        columns = ["Site", "People", "Lifetime risk", "Cautions"]
        st.html(Table(columns, rows).html("Populations built", words=(0, 1, 3)))
    if report.left_out:
        st.header("Left out")
        rows = [[why, importing.sites_and_people(rows)] for why, rows in report.left_out.items()]
        st.html(Table(["Why", "Sites"], rows).html("Left out", words=(0, 1)))
    st.header("How the files were read")
    st.html("".join(text.paragraph(account, "small") for account in report.accounts))


def archive(report: Report) -> downloads.File:
    """The report is in a subfolder, which the server skips."""
    names = importing.file_names(report.populations)
    files = dict(zip((each.id for each in report.populations), names, strict=True))
    table = Table(
        [
            "Site",
            "Code",
            "People",
            "Lifetime risk",
            "Library",
            "Cautions",
            "Left out",
            "File",
            "Id",
        ],
        [
            [
                *(row.site, row.code, row.who, row.risk_in_words, row.library),
                wording.sentences(row.cautions),
                row.why_not,
                *((files[row.population.id], row.population.id) if row.population else ("", "")),
            ]
            for row in report.rows
        ],
        {"Notes": wording.sentences(report.notes)},
    )
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, population in zip(names, report.populations, strict=True):
            packed.writestr(_readable(name), reading.to_bytes(population))
        packed.writestr(_readable("report/report.csv"), downloads.csv(table, "report").contents)
    return downloads.File("populations.zip", "application/zip", buffer.getvalue())


def _readable(name: str) -> zipfile.ZipInfo:
    """By default only whoever unpacks a file may read it, and the server is another user."""
    entry = zipfile.ZipInfo(name, time.localtime()[:6])
    entry.external_attr, entry.compress_type = 0o100644 << 16, zipfile.ZIP_DEFLATED
    return entry
