"""Running terms on the machines, and reducing them."""

from cohdiff._machines import Run, RunDistribution, Samples, TraceLine, run, run_distribution, sample
from cohdiff._rewriting import (
    GraphEdge,
    GraphNode,
    Reduction,
    ReductionGraph,
    Step,
    reduce,
    reduction_graph,
    reducts,
)

__all__ = [
    "GraphEdge",
    "GraphNode",
    "Reduction",
    "ReductionGraph",
    "Run",
    "RunDistribution",
    "Samples",
    "Step",
    "TraceLine",
    "reduce",
    "reduction_graph",
    "reducts",
    "run",
    "run_distribution",
    "sample",
]
