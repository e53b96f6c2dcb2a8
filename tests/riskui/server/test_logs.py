import logging

import pytest

from riskui.server import logs


@pytest.fixture
def withheld():
    before = logging.getLogRecordFactory()
    logs.withhold_messages()
    yield
    logging.setLogRecordFactory(before)


@pytest.mark.usefixtures("withheld")
def test_neither_an_errors_message_nor_that_of_its_cause_is_logged(caplog):
    age = "aged 61"
    try:
        try:
            float(age)
        except ValueError as cause:
            raise KeyError(age) from cause
    except KeyError as error:
        logging.getLogger("a library").exception("It failed: %s", error)
    assert age not in caplog.text
    for kept in ("It failed: KeyError", "Traceback of a ValueError", "float(age)"):
        assert kept in caplog.text
