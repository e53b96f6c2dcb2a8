import gc
import os

from hypothesis import settings

# Two tests run at a time, so NumPy's helper threads would only spin on the other's core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Pandas, SciPy and the tests themselves are a great many objects, which last to the end. By default
# Python would search them for garbage again and again.
gc.set_threshold(50_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()
