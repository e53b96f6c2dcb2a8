"""Finding the lessons, so that adding one is adding a file."""

import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module

from riskui.classroom.lesson import Lesson
from riskui.state import switches

CONTENTS = ""
GALLERY = "gallery"
EXAMPLES = "worked-examples"
# The pages that are no lessons, each with its name and its line in the contents.
BESIDES = {
    GALLERY: ("Gallery: Dupont's seven figures", "Redrawn from public rates of the 1980s."),
    EXAMPLES: ("Dupont's worked examples", "His numbers beside ours, and why they differ."),
}


@dataclass(frozen=True)
class Syllabus:
    """`lessons` are by slug, in order. `problems` has a sentence for each file left out.

    `off` are the slugs of those that use something that is switched off.
    """

    lessons: Mapping[str, Lesson]
    problems: tuple[str, ...]
    off: tuple[str, ...] = ()

    @property
    def menu(self) -> dict[str, str]:
        lessons = {slug: lesson.name for slug, lesson in self.lessons.items()}
        return {CONTENTS: "Contents"} | lessons | {slug: each[0] for slug, each in BESIDES.items()}


@lru_cache(maxsize=1)
def find(package: str = "riskui.classroom.lessons") -> Syllabus:
    """Every module of `package` whose name does not begin with an underscore."""
    found: dict[str, Lesson] = {}
    problems = []
    for module in pkgutil.iter_modules(import_module(package).__path__):
        if module.name.startswith("_"):
            continue
        slug = module.name.replace("_", "-")
        # Whatever is wrong with one teacher's file, the other lessons must still open.
        try:
            lesson = getattr(import_module(f"{package}.{module.name}"), "LESSON", None)
            if not isinstance(lesson, Lesson):
                raise TypeError("It must set LESSON to a Lesson.")
            if slug in BESIDES or any(lesson.name == each.name for each in found.values()):
                raise ValueError("Its file name, or its number and title, is taken.")
            found[slug] = lesson
        except Exception as error:
            problems.append(f"{module.name}.py was left out. {type(error).__name__}: {error}")
    ordered = sorted(found.items(), key=lambda item: (item[1].number, item[1].part))
    off = [slug for slug, each in ordered if any(switches.is_off(*used) for used in each.uses)]
    offered = {slug: each for slug, each in ordered if slug not in off}
    return Syllabus(offered, tuple(problems), tuple(off))
