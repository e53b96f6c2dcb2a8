"""Made-up people for the published models."""

import numpy as np
import pandas as pd

LIPIDS = {"total_cholesterol": 5.8, "hdl": 1.1}
SCORE2_MAN = {"sex": "male", **LIPIDS, "systolic": 148, "smoker": False, "region": "low"}
PREVENT_MAN = {
    "sex": "male",
    **LIPIDS,
    "systolic": 148,
    "egfr": 80,
    "diabetes": False,
    "smoker": False,
    "on_pressure_drug": False,
    "on_statin": False,
}
BACH_MAN = {"sex": "male", "cigarettes": 40, "started": 18}


def cohorts(size, seed=0):
    """For each model, a DataFrame of people within its limits. Its columns are the arguments."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return random.uniform(low, high, size)

    def yes():
        return random.random(size) < 0.3

    sex = random.choice(["female", "male"], size)
    heart = {
        "sex": sex,
        "total_cholesterol": between(3.37, 8.27),
        "hdl": between(0.52, 2.58),
        "systolic": between(90, 200),
        "egfr": between(15, 140),
        "diabetes": yes(),
        "smoker": yes(),
    }
    prevent = {"age": between(30, 79), "on_pressure_drug": yes(), "on_statin": yes()}
    score2 = {
        "age": between(40, 89),
        "region": random.choice(["low", "moderate", "high", "very_high"], size),
        "diagnosed_at": between(25, 40),
        "hba1c": between(20, 130),
    }
    age = between(50, 65)
    bach = {
        "age": age,
        "years": random.integers(1, 11, size),
        "sex": sex,
        "cigarettes": between(10, 60),
        "started": between(12, 18),
        "stopped": np.where(yes(), age - between(0, 7), np.nan),
        "asbestos": yes(),
    }
    return {
        "prevent": pd.DataFrame({**heart, **prevent, "bmi": between(18.5, 39.9)}),
        "score2": pd.DataFrame(heart | score2),
        "bach": pd.DataFrame(bach),
    }
