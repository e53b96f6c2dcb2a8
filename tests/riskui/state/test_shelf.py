"""What a new session makes of the populations that a tab hands back."""

from dataclasses import replace

import pytest

import riskcore as rc
from riskcore import reading
from riskui.state import populations
from riskui.state.populations import MOST_UPLOADS, Shelf


def upload(title="Ours"):
    """Its id and its file, as the tab holds them."""
    shelf = Shelf()
    shelf.add(reading.from_bytes(reading.to_bytes(replace(rc.load("lung-male"), title=title))))
    (held,) = shelf.files.items()
    return held


def test_it_comes_back_under_its_id_for_this_session_alone_until_it_is_removed():
    shelf, (dataset, file) = Shelf(), upload()
    assert shelf.take_back(dataset, file)
    assert not shelf.take_back(dataset, file)
    assert populations.available(shelf.token)[dataset].title == "Ours (uploaded)"
    assert dataset not in populations.available(Shelf().token)
    shelf.remove(dataset)
    assert not shelf.take_back(dataset, file)
    assert (shelf.files, shelf.dropped) == ({}, {dataset})
    shelf.add(reading.from_bytes(file.encode()))
    assert (shelf.files, shelf.dropped) == ({dataset: file}, set())


@pytest.mark.parametrize("spoil", [lambda file: file[:-9], lambda _: "", lambda _: "\ud83d"])
def test_a_damaged_copy_is_dropped_so_that_the_tab_stops_sending_it(spoil):
    shelf, (dataset, file) = Shelf(), upload()
    shelf.take_back(dataset, spoil(file))
    assert (shelf.files, shelf.dropped) == ({}, {dataset})


def test_no_more_come_back_than_may_be_uploaded():
    shelf = Shelf()
    for number in range(MOST_UPLOADS + 1):
        shelf.take_back(*upload(f"Ours {number}"))
    assert (len(shelf.files), len(shelf.dropped)) == (MOST_UPLOADS, 1)
