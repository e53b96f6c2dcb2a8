"""One series that comes from a file: its questions, its faults and what was understood."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

import riskcore as rc
from riskcore.reading import (
    Answers,
    Description,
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
from riskui.rates import pointing, questions, understood
from riskui.rates.state import Upload, kept
from riskui.widgets import text

_FAULTS_AT_ONCE = 6


class Panel:
    """Reads the file again after each answer, so the widgets come in the order of the questions.

    `series` is None until the file can be read. Call `finish` last.
    """

    def __init__(self, role: str, upload: Upload, *, unfolded: bool) -> None:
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
            self._pointing = st.expander(pointing.TITLE, unfolded).container(gap="xsmall")
        try:
            table = self._pointed_table()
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
                understood.show(self.role, self._reading, self._table)
            with self._pointing:
                pointing.saving(self._table.description, f"rates_describe_{self.role}")

    def _pointed_table(self) -> Table | None:
        """None until a sheet is chosen: the first may be of another sex or year."""
        with self._pointing:
            encoding = pointing.encoding(self.upload.file, self._about)
        file = self.upload.file(encoding)
        likely = file.sheets[0] if len(file.sheets) == 1 else None
        with self._asking:
            name = pointing.sheet(file, likely, self._about) or likely
        with self._pointing:
            if name is None:
                st.html(text.paragraph("Choose a sheet to see its cells.", "small"))
                return None
            pointed = pointing.show(file, Description(name, encoding), self._about)
        if pointed.problem:
            raise pointed.problem
        # An answer or a mended row holds only for the cells that it was about.
        said = pointed.said
        self._about += (name, said.heading, said.blocks, said.across)
        return pointed.table

    def _read(self) -> None:
        self.series, self._reading, self._faults = None, None, ()
        if self._mistyped:
            return
        try:
            reading = read_series(self._table, self._answers)
            self.series = from_file(self.role, reading, self.upload.name, self._table)
            self._reading = reading
        except Question as question:
            if self._answered(question):
                self._read()
        except Faults as error:
            self._faults = error.faults
            self.mend(error.faults)
        except rc.InputError as error:
            self._refuse(error)

    def _answered(self, question: Question) -> bool:
        answers = self._answers
        about = (self._about, question.column or answers.select)
        with self._asking:
            # A menu below has already given an answer that does not fit.
            if question.keyword == "age_codes" and self._table.description.ages:
                questions.refuse(question)
                return False
            if (value := questions.ask(question, self.role, about)) is None:
                return False
        if question.keyword == "select":
            self._answers = replace(answers, select={**answers.select, question.column: value})
        elif question.keyword == "carry_on":
            self._answers = replace(answers, carry_on=value)
        else:
            self._table = self._table.given(**questions.described(question, value))
        return True

    def _offer_rows(self) -> None:
        """Any row may be changed, such as a suppressed one that was taken as zero."""
        if self._reading:
            rows = [place for group in self._reading.places for place in group]
            chosen = self._pointing.multiselect(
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
            questions.refuse(problem)
