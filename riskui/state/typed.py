"""Numbers as people type and paste them. Each is read as a person would read it, or refused."""

import math
import re
from typing import NamedTuple

import riskcore as rc
from riskcore.common import undirected

# The unit of a box that takes 95, 95%, 95th or "93rd percentile".
CENTILE = "centile"

# A raised point is how the Lancet prints a decimal; a non-breaking space groups thousands.
_MARKS = str.maketrans(dict.fromkeys("·⋅∙•․．", ".") | dict.fromkeys("−–", "-") | {"％": "%"})
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
# No pattern here can match a run of digits or spaces in two ways, so each takes linear time.
_PLAIN = re.compile(r"[+-]?(\d++(?:[.,]\d*+)?|[.,]\d++)(e[+-]?\d++)?", re.I)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(([,\u00a0\u2009\u202f])\d{3})(\2\d{3})*(\.\d+)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")

_ORDINAL = re.compile(
    r"(\d++(?:[.,]\d++)?) ?(?:st|nd|rd|th|ˢᵗ|ⁿᵈ|ʳᵈ|ᵗʰ)?(?: (?:per)?centile)?", re.I
)

_NUMBER = r"(?:\d++(?:[.,]\d++)?|\.\d++)"
# A journal spells a term out once, with its letters in brackets: "hazard ratio [HR], 0.74".
_MEASURE = r"""(?:(?:un)?adjusted\ )?
    (?P<measure>a?[RHO]R|SIR|IRR|relative\ risk|(?:risk|rate|hazard|odds)\ ratio)
    (?:\ for\ [^\W\d_][^\d,;:=()\[\]]{0,80}+(?=[,:=]))?
    (?:\ ?[(\[](?P<letters>a?[RHO]R|SIR|IRR)[)\]])? [\s=:,]*+"""
_LEVEL = r"""9\d(?:\.\d++)?\s?(?:%|per\ ?cent)\s*+
    (?:CI|C\.I\.|confidence\ (?:interval|limits)) (?:\ ?[(\[]CI[)\]])? [\s=:,]*+"""
_ESTIMATE = re.compile(
    rf"""(?:{_MEASURE})?
    (?P<value>{_NUMBER})
    (?:(?:\s*+(?P<open>[(\[])\s*+|[,;]?\s++|;)
       (?:{_LEVEL})?
       (?P<low>{_NUMBER})
       (?:\s*+(?:[-‐‑‒—;]|to)\s*+|,\s++|(?<=\.\d),|(?<=\.\d\d),)
       (?P<high>{_NUMBER})
       (?:[,;]\s*+p\s*+[=<>]\s*+{_NUMBER})?
       (?(open)\s*+[)\]])
       (?:[,;]\s*+p\s*+[=<>]\s*+{_NUMBER})?
    )?""",
    re.I | re.X,
)
_ODDS = ("or", "aor", "odds ratio")


class Ratio(NamedTuple):
    """A ratio as a journal prints it. The limits are both there, or neither is."""

    value: float
    low: float | None
    high: float | None
    odds: bool


def number(text: str, unit: str = "") -> float:
    """One finite number, with a point, a raised point or a comma. It may end in `unit`."""
    bare = _tidied(text)
    if unit == CENTILE:
        found = _ORDINAL.fullmatch(bare)
        bare = found[1] if found else bare.removesuffix("%").strip()
    elif unit:
        bare = bare.removesuffix(unit).strip()
    if _AMBIGUOUS.fullmatch(bare):
        raise rc.InputError(
            f"“{bare}” could be {bare.replace(',', '.')} or {bare.replace(',', '')}. Type one of "
            "those."
        )
    if _GROUPED.fullmatch(bare):
        bare = re.sub(r"[,\s]", "", bare)
    if _PLAIN.fullmatch(bare) and math.isfinite(value := float(bare.replace(",", "."))):
        return value + 0.0
    if bare.endswith("%") and _PLAIN.fullmatch(bare[:-1].strip()):
        raise rc.InputError(f"“{text.strip()[:40]}” is a percentage, and this box takes none.")
    raise rc.InputError(f"“{text.strip()[:40]}” is not a number.")


def ratio(text: str) -> Ratio | None:
    """ "HR 0·62 (95% CI 0·50–0·77)" and its like. None for any other text."""
    # It often comes with the brackets and the full stop of its sentence.
    bare = re.sub(r"\s", " ", _tidied(text)).removesuffix(".")
    if bare[:1] + bare[-1:] in ("()", "[]"):
        bare = bare[1:-1]
    if not (found := _ESTIMATE.fullmatch(bare)):
        return None
    try:
        low, high = (number(found[side]) if found[side] else None for side in ("low", "high"))
        value = number(found["value"])
    except rc.InputError:
        return None
    return Ratio(
        value,
        low,
        high,
        any((found[name] or "").lower() in _ODDS for name in ("measure", "letters")),
    )


def numbers(text: str) -> list[float]:
    """A list, such as "0.5, 1, 2" or "1,5 2,5". A comma that could be either kind is refused."""
    tidy = _tidied(text).strip(",; ")
    parts = re.split(r"\s*;\s*|\s*,\s+|\s+,?", tidy) if tidy else []
    if any("," in part for part in parts):
        if len(parts) == 1 and ("." in tidy or tidy.count(",") > 1) and tidy[:2] != "0,":
            parts = tidy.split(",")
        elif re.search(r",\s|\.", tidy) or (len(parts) == 1 and tidy[:2] != "0,"):
            raise rc.InputError(
                f"The commas in “{tidy[:40]}” could be decimal marks. Write decimals with a "
                "point, and put a space between the numbers."
            )
    return [number(part) for part in parts]


def _tidied(text: str) -> str:
    return _INVISIBLE.sub("", undirected(text)).translate(_MARKS).strip()
