"""Every id that can be switched off, so that a misspelt one is never passed over."""

from difflib import get_close_matches

import riskcore as rc
from riskui.sources.common import catalogue, rate_changes
from riskui.state import languages, population_folder, settings, switches
from riskui.state.switches import Kind


def ids() -> list[str]:
    """English is not among them: every other language falls back on it."""
    folder = population_folder.current()
    spoken = folder.languages.values()
    keys: dict[Kind, list[str]] = {
        "source": [*catalogue.sources()],
        "factor": [*folder.factors],
        "change": [*folder.changes, rate_changes.TYPED],
        "preset": [each.id for each in rc.presets()],
        "language": [code for code in folder.languages if code != languages.ENGLISH],
        "sentence": [
            *(languages.stem(key) for e in spoken for key in e.sentences if key != languages.NAME),
            *(switches.key_of_text(name) for each in spoken for name in each.names),
        ],
    }
    return list(dict.fromkeys(switches.id_of(kind, key) for kind in keys for key in keys[kind]))


def faults() -> list[str]:
    off = tuple(switches.listed())
    return _faults(off, id(population_folder.current())) if off else []


@rc.remembered(1)
def _faults(off: tuple[str, ...], _folder: int) -> list[str]:
    known, said = ids(), []
    for word in (each for each in off if each not in known):
        alike = [each for each in known if each.endswith(f":{word}")]
        alike += get_close_matches(word, known, cutoff=0.8)
        said.append(
            f"The server's {settings.OFF} has “{word[:60]}”, which switches nothing off. "
            + (f"Is it “{alike[0]}”?" if alike else "The review pack lists the ids.")
        )
    return said
