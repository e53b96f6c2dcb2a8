"""One series that comes from a file: its questions, its faults and what was understood."""

from collections.abc import Sequence

import streamlit as st

import riskcore as rc
from riskcore.reading import (
    Answers,
    Fault,
    Faults,
    Place,
    Question,
    Reading,
    Series,
    Table,
    from_file,
    listed,
    read_series,
)
from riskui.rates import corrections, questions, understood
from riskui.rates.state import Upload, kept
from riskui.widgets import text

_FAULTS_AT_ONCE = 6


class Panel:
    """Reads the file again after each answer, so the widgets come in the order of the questions.

    `series` is None until the file can be read. Call `finish` last.
    """

    def __init__(self, role: str, upload: Upload) -> None:
        self.role, self.upload = role, upload
        self.series: Series | None = None
        self._reading: Reading | None = None
        self._answers = Answers()
        self._faults: Sequence[Fault] = ()
        self._editable: list[Place] = []
        self._mistyped = False
        self._about: tuple[object, ...] = (role, upload.digest)
        with st.container(border=True, gap="xsmall"):
            st.html(text.paragraph(f"{role}: {upload.name}", strong=role))
            self._asking = st.container(gap="xsmall")
            self._messages = st.container(gap="xsmall")
            self._mending = st.container(gap="xsmall")
            self._result = st.container(gap="xsmall")
            self._correcting = st.expander(corrections.TITLE).container(horizontal=True)
        try:
            table = self._corrected_table()
        except rc.InputError as error:
            self._refuse(error)
            return
        if table:
            self._table = table
            self._read()
            self._offer_rows()

    def mend(self, faults: Sequence[Fault]) -> bool:
        """Offer boxes for the faults' rows. If the user has filled any in, read again."""
        changed = self._edit(
            [place for fault in faults[:_FAULTS_AT_ONCE] for place in fault.places[:4]]
        )
        if changed:
            self._read()
        return changed

    def finish(self) -> None:
        if self._faults:
            self._refuse(listed((fault.text for fault in self._faults), _FAULTS_AT_ONCE, " "))
        if self._reading:
            with self._result:
                understood.show(self.role, self._reading)

    def _corrected_table(self) -> Table | None:
        """None until a sheet is chosen: the first may be of another sex or year."""
        with self._correcting:
            encoding = corrections.encoding(self.upload, self._about)
        file = self.upload.file(encoding)
        name: str | None = file.sheets[0]
        if len(file.sheets) > 1:
            name = self._asking.selectbox(
                "Sheet", file.sheets, None, placeholder="Choose one", **kept("sheet", self._about)
            )
        if name is None:
            return None
        self._about += (name,)
        with self._correcting:
            per, decimal = corrections.unit(self._about), corrections.decimal(self._about)
            self._answers = Answers(per=per, decimal=decimal)
            return corrections.table(file, name, self._about)

    def _read(self) -> None:
        self.series, self._reading, self._faults = None, None, ()
        if self._mistyped:
            return
        try:
            reading = read_series(self._table, self._answers)
            self.series = from_file(self.role, reading, self.upload.name, self._table)
            self._reading = reading
        except Question as question:
            with self._asking:
                answers = questions.ask(question, self._answers, self.role, self._about)
            if answers:
                self._answers = answers
                self._read()
        except Faults as error:
            self._faults = error.faults
            self.mend(error.faults)
        except rc.InputError as error:
            self._refuse(error)

    def _offer_rows(self) -> None:
        """Any row may be changed, such as a suppressed one that was taken as zero."""
        if self._reading:
            rows = [place for group in self._reading.places for place in group]
            chosen = self._correcting.multiselect(
                "Rows to change",
                [row for row in rows if row not in self._editable],
                select_all=False,
                **kept("rows", self._about, self._answers.select),
            )
            if self._edit(chosen):
                self._read()

    def _edit(self, places: Sequence[Place]) -> bool:
        new = [place for place in dict.fromkeys(places) if place not in self._editable]
        if not new:
            return False
        self._editable += new
        before = self._answers
        with self._mending:
            mended = questions.mend(self._table, before, new, self._about)
        self._answers, self._mistyped = mended or before, self._mistyped or mended is None
        return mended != before

    def _refuse(self, problem: object) -> None:
        with self._messages:
            text.refuse(problem)
