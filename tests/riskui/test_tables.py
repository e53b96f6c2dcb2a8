import csv
import io

from riskui.wording.tables import Table


def test_text_stays_text_and_numbers_stay_numbers():
    table = Table(["=A1", "n"], [["=1+1", -2.5], [" @x", "-3"], ["<b>", None]], {"Title": "+cmd"})
    assert list(csv.reader(io.StringIO(table.csv()))) == [
        ["'=A1", "n", "Title"],
        ["'=1+1", "-2.5", "'+cmd"],
        ["' @x", "-3", "'+cmd"],
        ["<b>", "", "'+cmd"],
    ]
    assert "&lt;b&gt;" in table.html("Example")
