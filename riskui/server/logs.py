"""Keeping patients out of the log. An error's message may quote their inputs, so only its kind and
its place are written, whoever logs it."""

import logging
import traceback
from typing import Any


def described(error: BaseException | None) -> str:
    """The traceback of `error`, after those of the errors that led to it."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return "".join(
        f"Traceback of a {type(each).__name__}:\n{''.join(traceback.format_tb(each.__traceback__))}"
        for each in reversed(chain)
    )


def withhold_messages() -> None:
    """From now on, in every logger. Streamlit's and the web server's have handlers of their own,
    so this is done as each record is made."""
    make = logging.getLogRecordFactory()

    def without_messages(*arguments: Any, **options: Any) -> logging.LogRecord:
        record = make(*arguments, **options)
        if record.exc_info:
            record.exc_text, record.exc_info = described(record.exc_info[1]), None
        if isinstance(record.args, tuple):
            record.args = tuple(
                type(each).__name__ if isinstance(each, BaseException) else each
                for each in record.args
            )
        return record

    logging.setLogRecordFactory(without_messages)
