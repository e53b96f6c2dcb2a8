"""The cells of each of a registry's files, and which of their columns are the same."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

import riskcore as rc
from riskcore.importing import FILE_OF, Download, Request
from riskcore.reading import Description, quoted
from riskui.rates import pointing
from riskui.rates.registry_files import Work
from riskui.rates.state import kept
from riskui.widgets import text

_GROUPS = ("group", "other")


def show(work: Work, request: Request) -> Request:
    """`request`, with all that the user has said of each file."""
    given = zip(FILE_OF, work.downloads, work.ids, strict=True)
    files = [(role, download, file_id) for role, download, file_id in given if download]
    said, groups, problems = {}, list[str](), []
    for tab, (role, download, file_id) in zip(st.tabs([f[0] for f in files]), files, strict=True):
        with tab.container(gap="xsmall"):
            try:
                said[FILE_OF[role]], own = _pointed(download, role, request, file_id)
            except rc.InputError as error:
                reason = getattr(error, "text", error)
                problems.append(f"{role}, in {quoted(download.name)}: {reason}")
                continue
            if role == files[0][0]:
                groups = own
            elif same := _same(own, groups, (work.ids, role)):
                said[FILE_OF[role]] = said[FILE_OF[role]].given(names=same)
    if problems:
        raise rc.InputError(problems[0])
    return replace(request, descriptions=said)


def _pointed(
    download: Download, role: str, request: Request, about: object
) -> tuple[Description, list[str]]:
    """What was said, and the columns of groups. Unless the user chooses a sheet, the import does,
    by the years and the sex, or asks."""
    start = Description(encoding=pointing.encoding(download.file, about))
    file, likely = download.file(start.encoding), None
    with suppress(rc.InputError):
        likely = download.sheets(role, request.years, start)[0]
    chosen = pointing.sheet(file, likely, about)
    if (name := chosen or likely) is None:
        return start, []
    found = pointing.show(file, start.given(sheet=name), about)
    if found.problem:
        raise found.problem
    groups = [c.name for c in found.table.columns if c.role in _GROUPS] if found.table else []
    return replace(found.said, sheet=chosen), groups


def _same(own: list[str], of_cases: list[str], about: object) -> dict[str, str]:
    """A menu for each column of groups that the file of cases does not have by that name."""
    theirs, found = [name for name in of_cases if name not in own], {}
    for name in [name for name in own if name not in of_cases][:8] if theirs else ():
        label = text.literal(f"Among the cases, {quoted(name)} is")
        widget = kept("registry_named", about, name)
        if same := st.selectbox(label, theirs, None, placeholder="No column", **widget):
            found[name] = same
    return found
