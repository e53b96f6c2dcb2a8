"""The files of a whole registry that a session has uploaded, and what has been made of them."""

from dataclasses import dataclass, field
from threading import Lock

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

import riskcore as rc
from riskcore.common import undirected
from riskcore.importing import Download, Report, Request, import_registry
from riskcore.reading import ROOM, quoted
from riskui.server import uploads

_OUTCOMES_KEPT = 8
_BYTES_A_ROW = 20_000
# An import needs memory beyond that of its tables.
_ONE_AT_A_TIME = Lock()


@dataclass(eq=False)
class Work:
    """It lasts as long as the same files stay in the uploaders, which `ids` name.

    `groups` and `sites` are those of the latest report, for the controls that refine it.
    `troubled` means that the files could once not be read, so their cells are on view.
    """

    ids: tuple[str, ...]
    downloads: list[Download | None]
    groups: tuple[str, ...] = ()
    sites: dict[str, str] = field(default_factory=dict)
    troubled: bool = False
    _outcomes: dict[str, Report | rc.InputError] = field(default_factory=dict)

    def outcome(self, request: Request, lender: str) -> Report | rc.InputError:
        """Worked out once, since each rerun of the page goes through the same questions."""
        key = repr((request, lender))
        found = self._outcomes.pop(key, None) or self._imported(request, lender)
        self._outcomes = dict([*self._outcomes.items(), (key, found)][-_OUTCOMES_KEPT:])
        reports = [each for each in self._outcomes.values() if isinstance(each, Report)]
        ROOM.keep(self, _BYTES_A_ROW * sum(len(report.rows) for report in reports))
        if isinstance(found, Report):
            self.groups = found.groups
            built = dict.fromkeys((row.site, row.code) for row in found.rows if row.population)
            names = [name for name, _ in built]
            self.sites |= {
                name if names.count(name) == 1 else code: f"{name} ({code})" if code else name
                for name, code in built
            }
        return found

    def _imported(self, request: Request, lender: str) -> Report | rc.InputError:
        cases, deaths, everything = self.downloads
        assert cases
        bar = st.progress(0.0, "Reading the files")

        def show(doing: str, done: int, steps: int) -> None:
            bar.progress(done / steps if steps else 0.0, doing)

        try:
            with _ONE_AT_A_TIME:
                return import_registry(cases, deaths, everything or lender, request, show)
        except rc.InputError as error:
            # Its traceback would keep every table of the attempt in memory.
            error.__context__ = None
            return error.with_traceback(None)
        finally:
            bar.empty()


def work(files: list[UploadedFile | None]) -> Work:
    """For the files of incidence, deaths from the disease and deaths from all causes."""
    ids = tuple(file.file_id if file else "" for file in files)
    kept: Work | None = st.session_state.get("_rates_registry")
    if kept is None or kept.ids != ids:
        before = dict(zip(kept.ids, kept.downloads, strict=True)) if kept else {}
        downloads = [
            before.get(file.file_id) or _download(file) if file else None for file in files
        ]
        kept = st.session_state["_rates_registry"] = Work(ids, downloads)
    return kept


def _download(file: UploadedFile) -> Download:
    try:
        return Download(undirected(file.name)[-100:], uploads.contents(file.getvalue()))
    except rc.InputError as error:
        raise rc.InputError(f"{quoted(file.name)} was not taken. {error}") from None


def forget() -> None:
    """Streamlit empties an uploader that is not drawn, so what was read from it can go too."""
    st.session_state.pop("_rates_registry", None)
