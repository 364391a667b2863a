"""Cross-checking programs, and comparing terms."""

from cohdiff._checker import check, check_laws, check_random, check_rules, random_term
from cohdiff._comparisons import Comparison, Reach, Sides, compare
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, ProofCount, Summary
from cohdiff._transformations import Refutation, TransformationReport, check_transformation

__all__ = [
    "CampaignReport",
    "CheckReport",
    "CheckResult",
    "Comparison",
    "Counterexample",
    "ProofCount",
    "Reach",
    "Refutation",
    "Sides",
    "Summary",
    "TransformationReport",
    "check",
    "check_laws",
    "check_random",
    "check_rules",
    "check_transformation",
    "compare",
    "random_term",
]
