"""The library's changes, read from `data/`."""

from functools import lru_cache

from riskcore.common.errors import InputError
from riskcore.consultation.change import Change, ChangeEffect
from riskcore.consultation.patient import Patient
from riskcore.library.count_files import count_lines, fact_lines, read_counts, read_fact
from riskcore.library.evidence import Citation
from riskcore.library.factor_files import LIBRARY, exposure
from riskcore.library.tables import Line, read_lines, read_sources


def changes(patient: Patient | None = None) -> dict[str, Change]:
    """The library's changes by id; with a `patient`, those that can be applied to them.

    >>> list(rc.changes(rc.Patient(rc.load("breast-female"), 55, 10)))
    ['tamoxifen', 'anastrozole', 'raloxifene', 'hormone_therapy']
    """
    return {c.id: c for c in _built_in().values() if patient is None or not c.refusal(patient)}


def change(name: str, *, continued: bool = False) -> Change:
    """The change with the id `name`, for `counsel(patient, treatment=...)`.

    `continued` carries its effects on throughout, where the library allows that (the statin).

    >>> woman = rc.Patient(rc.load("uterus-female"), 55, 20)
    >>> round(rc.counsel(woman, treatment=rc.change("tamoxifen")).treated.risk, 4)
    0.0231
    """
    if not isinstance(name, str) or name not in _built_in():
        raise InputError(f"There is no change called “{name}”.")
    return _built_in()[name].continued() if continued else _built_in()[name]


@lru_cache(maxsize=1)
def _built_in() -> dict[str, Change]:
    sources = read_sources(LIBRARY)
    heads = read_lines(
        LIBRARY / "changes.csv",
        "change name for_whom youngest oldest needs ends continued_name",
        "plain",
    )
    effects = read_lines(
        LIBRARY / "change_effects.csv",
        "change outcome sex year_from year_to rr low high confidence half_life measured unless "
        "source note",
    )
    counts, facts = count_lines(LIBRARY), fact_lines(LIBRARY)
    effects.sort(key=lambda line: line.number("year_from"))
    return {
        head["change"]: Change(
            head["change"],
            head["name"],
            for_whom=head["for_whom"],
            youngest=head.optional("youngest"),
            oldest=head.optional("oldest"),
            needs=tuple(filter(None, head["needs"].split("; "))),
            ends=exposure(*head["ends"].split(":")) if head["ends"] else None,
            continued_name=head["continued_name"],
            effects=tuple(_effect(e, sources) for e in effects if e["change"] == head["change"]),
            plain=head["plain"],
            counts=read_counts([e for e in counts if e["change"] == head["change"]], sources),
            facts=tuple(read_fact(e, sources) for e in facts if e["change"] == head["change"]),
        )
        for head in heads
    }


def _effect(line: Line, sources: dict[str, Citation]) -> ChangeEffect:
    with line.blamed():
        return ChangeEffect(
            line["outcome"],
            sex=line["sex"],
            year_from=line.number("year_from"),
            year_to=line.optional("year_to"),
            rr=line.optional("rr"),
            **line.limits(),
            half_life=line.optional("half_life"),
            measured=line["measured"],
            unless=line["unless"],
            source=line.source(sources),
            note=line["note"],
        )
