"""The whole pack, as one page that loads nothing else."""

import hashlib
from datetime import date
from html import escape
from pathlib import Path

import riskcore as rc
from riskui.review import library, models, sentences
from riskui.review.item import Item, said, tag
from riskui.sources.common import switchable
from riskui.state import population_folder, settings, switches

_STYLE = Path(__file__).parent.parent / "assets" / "review.css"
_PURPOSE = (
    "This lists what the dashboard can show a patient, so that a hospital can decide what to "
    "allow. It records no review and no approval. The dashboard is not clinically validated, and "
    "is not a certified medical device."
)
_SWITCH = (
    f"To withhold an item, give the id beside it to the administrator, for {settings.OFF}. It is "
    "then not offered, and a link that needs it says so and gives no result."
)
_NOT_HERE = (
    "Each population's rates and their sources are on the dashboard's Rates page. The wording of "
    "the clinician's side, and of the workings printed behind a handout, is not all here."
)
_GENES = (
    "A gene that is switched off is still asked about, and its carrier gets no result from these "
    "figures."
)
_SENTENCES = (
    "A sentence is never dropped from a page. If one is switched off, in any language, Counselling "
    "gives no result for a patient whose page needs it. Rewording it is usually better. Words in "
    "{braces} are filled in, and a second line is the plural or the form for one sex."
)


def problems() -> list[str]:
    return [*population_folder.current().problems, *switchable.faults()]


def html(today: date) -> str:
    chapters = {
        "Models and other sources of risk": ("", models.sources()),
        "Risk factors": (f"{rc.LIBRARY_CAUTION} {_GENES}", library.factors()),
        "Changes": (rc.LIBRARY_CAUTION, library.changes()),
        "Dupont's ratios, from 1989": ("They are marked as history.", models.presets()),
        "Languages besides English": ("", sentences.languages()),
    }
    body = "".join(
        f"<h2>{escape(title)}</h2>{said(note)}{''.join(each.html() for each in items)}"
        for title, (note, items) in chapters.items()
    )
    body += f'<h2 id="sentences">Sentences for patients</h2>{said(_SENTENCES)}{sentences.html()}'
    contents = "".join(_listed(title, items) for title, (_, items) in chapters.items())
    mark = hashlib.sha256(body.encode()).hexdigest()[:12]
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>Review pack</title><style>{_STYLE.read_text(encoding='utf-8')}</style></head>"
        "<body><h1>Risk dashboard: review pack</h1>"
        + said(f"Version {rc.__version__}, on {today.isoformat()}. Fingerprint {mark}.")
        + "".join(map(said, (_PURPOSE, _SWITCH, _NOT_HERE)))
        + said(", ".join(switches.listed()) or "nothing.", lead=f"{settings.OFF} lists")
        + "".join(said(each, lead="Fault") for each in problems())
        + f'<nav>{contents}<h4><a href="#sentences">Sentences for patients</a></h4></nav>'
        + f"{body}</body></html>"
    )


def _listed(title: str, items: list[Item]) -> str:
    lines = "".join(
        f'<li><a href="#{escape(e.anchor)}">{escape(e.name)}</a> {tag(e.kind, e.key)}</li>'
        for e in items
    )
    return f"<h4>{escape(title)}</h4><ul>{lines}</ul>"
