"""Running a page without a browser."""

from functools import cache

from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

from tests.places import ROOT

# Each AppTest would search all installed packages for components, in a third of a test's time.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)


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
