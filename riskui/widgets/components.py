"""Our scripts and styles, on a Streamlit page."""

from functools import lru_cache

import orjson
import streamlit as st

from riskui.server import routes

# The scripts are modules that import one another, so the browser fetches them from our route.
_LOADER = """export default async ({ parentElement, data }) => {
  const { script, addresses, ...given } = JSON.parse(new TextDecoder().decode(data));
  window.riskAddresses = addresses;
  const module = await import(new URL(`${addresses.assets}/${script}.js`, location.href));
  module.mount(parentElement, given);
};"""


@lru_cache(maxsize=16)
def asset(name: str) -> str:
    return (routes.ASSETS / name).read_text(encoding="utf-8")


def style(*names: str) -> None:
    st.html(f"<style>{''.join(map(asset, names))}</style>")


def mount(script: str, key: str, **data: object) -> None:
    """Have `assets/<script>.js` draw here: its `mount` is given the element and `data`."""
    loader = st.components.v2.component("risk", js=_LOADER, isolate_styles=False)
    loader(key=key, data=encode(data | {"script": script, "addresses": routes.addresses()}))


def encode(data: object) -> bytes:
    """Given a dictionary, Streamlit would search it and encode it twice, far more slowly."""
    return orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY)
