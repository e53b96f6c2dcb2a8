"""Patients whose factors are written as in a link, which is also how `tests.ode` takes them."""

import riskcore as rc


def exposure(answer):
    factor, level, *z = answer.split(":")
    return rc.exposure(factor, level, z=float(z[0]) if z else None)


def patient(dataset, age, years, *answers, **options):
    exposures = [exposure(answer) for answer in answers]
    return rc.Patient(rc.load(dataset), age, years, exposures=exposures, **options)
