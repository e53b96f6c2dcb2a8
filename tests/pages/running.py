"""Running a page without a browser."""

from streamlit.testing.v1 import AppTest

from tests.places import ROOT


def open_page(script, **query):
    app = AppTest.from_file(ROOT / script, default_timeout=60)
    app.query_params.update(query)
    return ran(app)


def ran(app):
    app.run()
    assert not app.exception
    return app


def words(app):
    return " ".join(element.proto.body for element in app.get("html"))


def said(elements):
    return " ".join(element.value for element in elements).replace("\\", "")
