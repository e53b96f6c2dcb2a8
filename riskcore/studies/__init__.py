"""From a study's counts to a relative risk, after Haenszel's paper on retrospective studies."""

from riskcore.studies import biases
from riskcore.studies.case_control import (
    GroupRisks,
    conditional_odds_ratio,
    odds_ratio,
    risk_ratio_from_incidence,
    risks_from_incidence,
)
from riskcore.studies.cohort import (
    attributable_fraction,
    cohort_risks,
    prevented_fraction,
    risk_difference,
    risk_ratio,
)
from riskcore.studies.confounding import (
    Cornfield,
    cornfield,
    cornfield_ratio,
    e_value,
    limit_e_value,
)
from riskcore.studies.counts import MatchedPairs, TwoByTwo, count
from riskcore.studies.exact import fisher_test
from riskcore.studies.examples import ExampleStudy, example_studies
from riskcore.studies.inference import Significance
from riskcore.studies.matched import matched_odds_ratio, mcnemar_test
from riskcore.studies.pearson import expected_counts, pearson_test
from riskcore.studies.person_time import incidence_rate, rate_difference, rate_ratio, rate_test
from riskcore.studies.strata import (
    breslow_day_test,
    mantel_haenszel,
    mantel_haenszel_risk_difference,
    mantel_haenszel_risk_ratio,
    mantel_haenszel_test,
    pooled,
)
from riskcore.studies.treating import NumberNeeded, number_needed

__all__ = [
    "Cornfield",
    "ExampleStudy",
    "GroupRisks",
    "MatchedPairs",
    "NumberNeeded",
    "Significance",
    "TwoByTwo",
    "attributable_fraction",
    "biases",
    "breslow_day_test",
    "cohort_risks",
    "conditional_odds_ratio",
    "cornfield",
    "cornfield_ratio",
    "count",
    "e_value",
    "example_studies",
    "expected_counts",
    "fisher_test",
    "incidence_rate",
    "limit_e_value",
    "mantel_haenszel",
    "mantel_haenszel_risk_difference",
    "mantel_haenszel_risk_ratio",
    "mantel_haenszel_test",
    "matched_odds_ratio",
    "mcnemar_test",
    "number_needed",
    "odds_ratio",
    "pearson_test",
    "pooled",
    "prevented_fraction",
    "rate_difference",
    "rate_ratio",
    "rate_test",
    "risk_difference",
    "risk_ratio",
    "risk_ratio_from_incidence",
    "risks_from_incidence",
]
