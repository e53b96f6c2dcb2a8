"""The risk curves: absolute risk against entry age."""

from riskui.curves.page import PAGE
from riskui.widgets import shell

shell.begin("Risk curves", PAGE)
