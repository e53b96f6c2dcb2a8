"""The dashboard: `streamlit run app.py`.

Streamlit imports this file once, to start the server, and then runs it for each page view.
"""

from functools import partial

import streamlit as st

from riskui.widgets import shell

if __name__ == "__main__":
    st.navigation(shell.pages(), position="hidden").run()
else:
    from riskui.classroom import playground
    from riskui.counselling import page as counselling
    from riskui.curves import page as curves
    from riskui.registry import page as registry
    from riskui.server import guards, lifetime, routes, uploads
    from riskui.sources.common import names
    from riskui.state import population_folder
    from riskui.study import page as study
    from riskui.widgets import live

    app = st.App(
        __file__,
        routes=routes.serving(
            live.answering(
                curves.PAGE,
                counselling.PAGE,
                registry.PAGE,
                study.PAGE,
                playground.PAGE,
                shared=names.of_scenario(),
            )
        ),
        middleware=[*guards.MIDDLEWARE, uploads.limited()],
        lifespan=partial(lifetime.lifespan, look_at_folder=population_folder.watch),
    )
