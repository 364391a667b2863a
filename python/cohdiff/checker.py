"""Cross-checking programs, and comparing terms."""

from cohdiff._checker import check, check_laws, check_random, random_term
from cohdiff._comparisons import Comparison, Reach, Sides, compare
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, Summary
from cohdiff._transformations import Refutation, TransformationReport, check_transformation

__all__ = [
    "CampaignReport",
    "CheckReport",
    "CheckResult",
    "Comparison",
    "Counterexample",
    "Reach",
    "Refutation",
    "Sides",
    "Summary",
    "TransformationReport",
    "check",
    "check_laws",
    "check_random",
    "check_transformation",
    "compare",
    "random_term",
]
