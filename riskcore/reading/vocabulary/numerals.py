"""Numbers as agencies and spreadsheets write them."""

import math
import re
from collections.abc import Iterable

from riskcore.reading.vocabulary.names import folded

_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
# "12.3 (Unreliable)", "12.3 (11.0–13.5)", "12.3*"
_REMARK = re.compile(r"(?<=\d)( ?[(\[][^()\[\]]*[)\]]| ?[*†‡]+)$")
_RAISED = re.compile("[⁰¹²³⁴-⁹]")
_FORMS = {
    point: re.compile(
        rf"[+-]?(?=[{point}]?\d)(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+"
        rf"|[1-9]\d?([{group}]\d\d)+[{group}]\d{{3}})([{point}]\d*)?(e[+-]?\d+)?"
    )
    for point, group in (".,", ",.")
}
_SUPPRESSED = re.compile(
    r"suppressed.*|censored|masked|withheld|confidential|[\^*~†‡#]+|-+|\.{1,3}|:"
    r"|\[?[cxs]\]?|\[(u|low)\]|n\.?p\.?|[<≤]=? ?\d+"
)
OTHER_MARK = {".": ",", ",": "."}


def readings(cell: str) -> dict[str, float]:
    """What `cell` is worth with each decimal mark that it allows: "1,234" allows both."""
    if len(cell) > 60:
        return {}
    # Folding would turn a footnote's raised digit into one more digit of the number.
    text = _REMARK.sub("", folded(_RAISED.sub("*", cell))).removeprefix("'")
    if _SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    values = {
        point: float(text.replace(OTHER_MARK[point], "").replace(point, "."))
        for point, form in _FORMS.items()
        if form.fullmatch(text)
    }
    return {point: value for point, value in values.items() if math.isfinite(value)}


def is_suppressed(cell: str) -> bool:
    return bool(_SUPPRESSED.fullmatch(folded(cell[:100])))


def is_figure(cell: str) -> bool:
    """Whether `cell` is a number, or stands where one was withheld."""
    return is_number(cell) or is_suppressed(cell)


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(readings(cell.removesuffix("%")))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that some cell proves to be the decimal one: "0,5" does, and "1,234,567"."""
    marked = (readings(cell) for cell in cells if "." in cell or "," in cell)
    return {next(iter(values)) for values in marked if len(values) == 1}


def unmistakable(value: float) -> str:
    """`value` as a cell that has one reading: 1.234 becomes "1.2340"."""
    text = repr(float(value)).removesuffix(".0")
    return f"{text}0" if re.search(r"\.\d{3}$", text) else text
