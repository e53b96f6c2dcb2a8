"""Absolute risks, registry probabilities and study estimates.

Ages are in years, rates per person-year, and risks and prevalences are fractions.
"""

from riskcore import aliases, importing, models
from riskcore.common.checks import Array, Numbers
from riskcore.common.errors import InputError
from riskcore.common.estimate import Estimate
from riskcore.common.memo import forget, remembered
from riskcore.common.version import __version__
from riskcore.consultation import frequencies
from riskcore.consultation.carriers import OtherCancer, other_cancers
from riskcore.consultation.change import Change, ChangeEffect
from riskcore.consultation.change_files import change, changes, read_changes
from riskcore.consultation.counselling import Counselling, counsel
from riskcore.consultation.effect_counts import change_facts, effect_counts, other_effects
from riskcore.consultation.outlook import Course, NumberNeededRange, Outlook, TwoOutcomes
from riskcore.consultation.patient import Patient
from riskcore.consultation.ranges import at_limits, risk_range, risk_range_by_age
from riskcore.consultation.side_effects import OtherOutcome, other_outcomes
from riskcore.consultation.solving import solve_rr
from riskcore.consultation.treatment import Treatment
from riskcore.dupont.absolute import (
    DOLL_POWER,
    LIFETIME_AGE,
    OLDEST_ENTRY,
    Outcomes,
    ToAge,
    absolute_risk,
    outcomes,
)
from riskcore.dupont.baseline import BASELINES
from riskcore.dupont.relative import population_rr
from riskcore.dupont.risk_table import risk_table
from riskcore.dupont.steps import ByAge, ByYears, RelativeRisk
from riskcore.importing import read_populations
from riskcore.library.counts import ChangeFact, EffectCount
from riskcore.library.evidence import LIBRARY_CAUTION, Citation
from riskcore.library.exposure import Exposure, z_from_centile
from riskcore.library.factor import AgeLimit, AgeWindow, Caution, Effect, Factor, Share
from riskcore.library.factor_files import exposure, factors, read_factors
from riskcore.models.bach import bach_risk
from riskcore.models.columns import RefusedRows
from riskcore.models.gail.answers import GailAnswers
from riskcore.models.gail.groups import gail_groups
from riskcore.models.gail.woman import GailPatient, gail_patient, gail_risk
from riskcore.models.heart_changes import heart_risk_after, statins
from riskcore.models.prevent import prevent_risk
from riskcore.models.score2 import score2_countries, score2_risk
from riskcore.populations.catalogue import Preset, datasets, load, presets
from riskcore.populations.population import Population, Source, other_deaths
from riskcore.populations.rates import Rates
from riskcore.reading import ReadingNote, open_population, read_rates, save_population
from riskcore.registry import (
    cohort_cautions,
    developing,
    developing_interval,
    dying,
    dying_interval,
)
from riskcore.studies import (
    Cornfield,
    ExampleStudy,
    GroupRisks,
    MatchedPairs,
    NumberNeeded,
    Significance,
    TwoByTwo,
    attributable_fraction,
    breslow_day_test,
    cohort_risks,
    cornfield,
    cornfield_ratio,
    e_value,
    example_studies,
    fisher_test,
    incidence_rate,
    limit_e_value,
    mantel_haenszel,
    mantel_haenszel_risk_ratio,
    mantel_haenszel_test,
    matched_odds_ratio,
    mcnemar_test,
    number_needed,
    odds_ratio,
    pooled,
    prevented_fraction,
    rate_difference,
    rate_ratio,
    rate_test,
    risk_difference,
    risk_ratio,
    risk_ratio_from_incidence,
    risks_from_incidence,
)
from riskcore.teaching import ingredients
from riskcore.teaching.published import WorkedExample, published_figure, worked_examples

__all__ = [
    "BASELINES",
    "DOLL_POWER",
    "LIBRARY_CAUTION",
    "LIFETIME_AGE",
    "OLDEST_ENTRY",
    "AgeLimit",
    "AgeWindow",
    "Array",
    "ByAge",
    "ByYears",
    "Caution",
    "Change",
    "ChangeEffect",
    "ChangeFact",
    "Citation",
    "Cornfield",
    "Counselling",
    "Course",
    "Effect",
    "EffectCount",
    "Estimate",
    "ExampleStudy",
    "Exposure",
    "Factor",
    "GailAnswers",
    "GailPatient",
    "GroupRisks",
    "InputError",
    "MatchedPairs",
    "NumberNeeded",
    "NumberNeededRange",
    "Numbers",
    "OtherCancer",
    "OtherOutcome",
    "Outcomes",
    "Outlook",
    "Patient",
    "Population",
    "Preset",
    "Rates",
    "ReadingNote",
    "RefusedRows",
    "RelativeRisk",
    "Share",
    "Significance",
    "Source",
    "ToAge",
    "Treatment",
    "TwoByTwo",
    "TwoOutcomes",
    "WorkedExample",
    "__version__",
    "absolute_risk",
    "at_limits",
    "attributable_fraction",
    "bach_risk",
    "breslow_day_test",
    "change",
    "change_facts",
    "changes",
    "cohort_cautions",
    "cohort_risks",
    "cornfield",
    "cornfield_ratio",
    "counsel",
    "datasets",
    "developing",
    "developing_interval",
    "dying",
    "dying_interval",
    "e_value",
    "effect_counts",
    "example_studies",
    "exposure",
    "factors",
    "fisher_test",
    "forget",
    "frequencies",
    "gail_groups",
    "gail_patient",
    "gail_risk",
    "heart_risk_after",
    "importing",
    "incidence_rate",
    "ingredients",
    "limit_e_value",
    "load",
    "mantel_haenszel",
    "mantel_haenszel_risk_ratio",
    "mantel_haenszel_test",
    "matched_odds_ratio",
    "mcnemar_test",
    "models",
    "number_needed",
    "odds_ratio",
    "open_population",
    "other_cancers",
    "other_deaths",
    "other_effects",
    "other_outcomes",
    "outcomes",
    "pooled",
    "population_rr",
    "presets",
    "prevent_risk",
    "prevented_fraction",
    "published_figure",
    "rate_difference",
    "rate_ratio",
    "rate_test",
    "read_changes",
    "read_factors",
    "read_populations",
    "read_rates",
    "remembered",
    "risk_difference",
    "risk_range",
    "risk_range_by_age",
    "risk_ratio",
    "risk_ratio_from_incidence",
    "risk_table",
    "risks_from_incidence",
    "save_population",
    "score2_countries",
    "score2_risk",
    "solve_rr",
    "statins",
    "worked_examples",
    "z_from_centile",
]

aliases.install()
