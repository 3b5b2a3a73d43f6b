#!/usr/bin/env python3
"""Prints the table of tools/docs/finding-faults.md: how soon `dspc verify` finds each fault."""

import argparse
import json
import math
import shlex
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from faulty_subject import FLAWS


def detect(dspc: str, subject: list[str], seed: int, limit: int) -> float:
    """The updates until the first failure, or infinity. No clock has a say in them."""
    with tempfile.TemporaryDirectory() as folder:
        command = [dspc, "verify", *subject, "--seed", str(seed), "--updates", str(limit)]
        command += ["--shrink-seconds", "0", "--save", f"{folder}/failure.case", "--json"]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode == 0:
        return math.inf
    result = json.loads(run.stdout or "{}")
    if result.get("kind") not in ("a wrong distance", "a wrong count"):
        sys.exit(f"{shlex.join(command)} did not find a wrong answer:\n{run.stderr}")
    return float(result["compared"]["updates"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dspc", help="the program, such as build/bin/dspc")
    parser.add_argument("flaws", nargs="*", default=FLAWS, help="by default, all")
    parser.add_argument("--seeds", type=int, default=20, help="how many; the default is 20")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--updates", type=int, default=50_000, help="when to give up on one seed")
    parser.add_argument("--python", action="store_true", help="test faulty_subject.py")
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    script = str(Path(__file__).with_name("faulty_subject.py"))

    print("| Fault | Updates, median | worst | Missed in 2,000 | in 10,000 |")
    print("|---|--:|--:|--:|--:|")
    for flaw in arguments.flaws:
        subject = ["--engine", "published", "--flaw", flaw]
        if arguments.python:
            subject = ["--persistent", "--subject", shlex.join([sys.executable, script, flaw])]
            subject += ["--timeout", "600"]
        runs = [detect(arguments.dspc, subject, seed, arguments.updates) for seed in seeds]
        misses = [sum(updates > budget for updates in runs) for budget in (2000, 10_000)]
        cells = [f"{figure:,.0f}" for figure in (statistics.median(runs), max(runs), *misses)]
        print(f"| `{flaw}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
