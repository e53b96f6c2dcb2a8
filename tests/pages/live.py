"""Using a live page without a browser: from a link, through edits, to what it shows."""

import io
import re
from datetime import date
from html import unescape
from urllib.parse import parse_qsl

from pypdf import PdfReader

from riskui.figures.chart import Chart
from riskui.sources.common import names
from riskui.state import populations
from riskui.state.inputs import Edit
from riskui.widgets import live

TODAY = date(2026, 3, 2)


class Screen:
    def __init__(self, page, link="", known=None, **inputs):
        self.page, self.known = page, known or populations.available()
        linked = dict(parse_qsl(link.lstrip("?"), keep_blank_values=True))
        self._draw(linked | {name: str(text) for name, text in inputs.items()})

    def edit(self, name, value="", done=True):
        return self._draw(self.frame.inputs, Edit(name, str(value), done))

    def press(self, label):
        name, value = re.search(
            rf'data-edit="([\w:]+)" value="([^"]*)"[^>]*>{re.escape(label)}<', self.html()
        ).groups()
        return self.edit(name, unescape(value))

    def html(self, part="page"):
        if isinstance(content := self.frame.parts[part], Chart):
            return ""
        return re.sub(r'<div data-part="([^"]+)"[^>]*>', lambda at: self.html(at[1]), content)

    def text(self, part="page"):
        spaced = re.sub(r"</?(strong|b|i)>", "", self.html(part))
        return " ".join(unescape(re.sub(r"<[^>]+>", " ", spaced)).split())

    def tab(self, name):
        """Counselling's "time" or "workings"; with "", her view."""
        return self.edit("_tab", name)

    def workings(self, part="page"):
        """The text of that tab for the same inputs, leaving this screen as it is."""
        return Screen(self.page, known=self.known, **self.frame.inputs).tab("workings").text(part)

    def handout(self, paper="A4"):
        """The text of each of its pages."""
        pages = PdfReader(io.BytesIO(self.download(f"handout_{paper}"))).pages
        return [" ".join(page.extract_text().split()) for page in pages]

    @property
    def view(self):
        """All that is meant for the patient, on the screen."""
        return " ".join(map(self.text, ("answer", "picture", "effects")))

    def chart(self, name):
        return self.frame.parts[f"chart_{name}"]

    def download(self, name):
        return self.frame.files[name]().contents

    @property
    def link(self):
        return {name: text for name, text in self.frame.inputs.items() if name[0] != "_"}

    @property
    def answer(self):
        """The headline, or None if there is no result."""
        found = re.search(r'<p class="answer">(.*?)</p>', self.html())
        return found and unescape(re.sub(r"<[^>]+>", "", found[1]))

    @property
    def alerts(self):
        return unescape(" ".join(re.findall(r'role="alert">(.*?)</p>', self.html())))

    def _draw(self, inputs, *edits):
        self.frame = live.drawn(self.page, inputs, edits, self.known, TODAY, names.of_scenario())
        return self
