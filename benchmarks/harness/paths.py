"""Where things are in the repository."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
PEERS = ROOT / "benchmarks" / "peers"
STORM_PYTHON = ROOT / "build-storm" / "bin" / "python"  # scripts/setup makes it
WORKLOADS = ROOT / "benchmarks" / "workloads"
