"""The server's refusal of an upload reaches the page in words."""

from playwright.sync_api import expect

from tests.made_up import WHOLE


def test_a_file_that_is_turned_away_is_named_and_the_others_are_taken(visit, tmp_path):
    visitor = visit("data")
    with (large := tmp_path / "large.csv").open("wb") as file:
        file.truncate(21 * 2**20)
    (small := tmp_path / "small\u202e.csv").write_text(WHOLE)
    visitor.page.locator("input[type=file]").set_input_files([large, small])
    body = visitor.page.locator("body")
    expect(body).to_contain_text("was not added. The file is larger than 20 MB.")
    expect(body).to_contain_text("small\ufffd.csv")
