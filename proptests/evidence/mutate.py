"""Makes one-line changes to a copy of the source, and sees whether the tests notice.

A run resumes where the last one stopped. If code or tests have changed, it tries again those
survivors that have no reason.
Exits with 1 if a survivor has no reason in survivors.txt, and with 2 if it could not run.
"""

import argparse
import fcntl
import itertools
import os
import secrets
import statistics
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from mutants import HERE, REASONS, Journal, Mutant, draw, read_reasons
from workshop import CannotRun, Workshop, copy_source

ROOT = HERE.parents[1]
PROGRAMS = (
    "fuzz_updates,fuzz_updates_large,fuzz_index,engine_tests,allocation_tests,"
    "properties_tests,storage_tests,live_tests,applications_tests,oracles_tests"
)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="proptests/evidence/mutate.sh", description=__doc__)
    add = parser.add_argument
    add(
        "paths",
        metavar="PATH",
        nargs="*",
        default=["engine", "reference/src/check"],
        help="files or folders to mutate, from the top of the tree (default: %(default)s)",
    )
    add(
        "--count",
        type=positive,
        default=400,
        help="how many mutants to try, of those that compile (default: %(default)s)",
    )
    add(
        "--seed",
        type=positive,
        help="which sample (default: the build folder's last, or else a fresh one)",
    )
    add(
        "--jobs",
        type=positive,
        default=len(os.sched_getaffinity(0)),
        help="how many mutants are tried at once (default: one a core)",
    )
    add(
        "--programs",
        default=PROGRAMS,
        metavar="LIST",
        help="the programs whose ctest tests judge (default: %(default)s)",
    )
    add(
        "--build",
        type=Path,
        default=ROOT / "build-mutate",
        metavar="DIR",
        help="where the copy, its build and the verdicts are kept (default: build-mutate)",
    )
    add("--list", action="store_true", help="print the sample, and try nothing")
    return parser.parse_args()


def files_under(paths: list[str]) -> list[str]:
    files: set[str] = set()
    for name in paths:
        path = (ROOT / name).resolve()
        found = [
            p for p in (path, *path.rglob("*")) if p.suffix in (".cpp", ".hpp") and p.is_file()
        ]
        if not found or not any(path.is_relative_to(ROOT / top) for top in ("engine", "reference")):
            raise CannotRun(f"{name} holds no source of engine/ or reference/")
        files.update(str(file.relative_to(ROOT)) for file in found)
    return sorted(files)


def choose_seed(home: Path, given: int | None) -> int:
    file = home / "seed"
    seed = given or (int(file.read_text()) if file.exists() else 1 + secrets.randbelow(999_999))
    file.write_text(f"{seed}\n")
    return seed


def sample(mutants: list[Mutant], journal: Journal, count: int) -> list[Mutant]:
    """One that turns out not to compile gives its place to the next."""
    return list(itertools.islice(itertools.filterfalse(journal.is_invalid, mutants), count))


def try_sample(mutants: list[Mutant], journal: Journal, arguments: argparse.Namespace) -> None:
    reasons = read_reasons()

    def due() -> list[Mutant]:
        return [
            mutant
            for mutant in sample(mutants, journal, arguments.count)
            if journal.is_due(mutant)
            and not (mutant in journal.latest and (mutant.file, mutant.old, mutant.new) in reasons)
        ]

    if not due():
        return
    print("Building, and timing the tests", file=sys.stderr)
    workshop = Workshop(arguments.build, arguments.programs.split(","), arguments.jobs)
    # If a change that changes nothing were killed, no kill would mean anything.
    model = next((m for m in mutants if m.file.endswith(".cpp")), mutants[0])
    control, _ = workshop.judge(Mutant(model.file, 0, model.old, model.old, model.line), journal)
    if control.outcome not in ("survived", "same code"):
        raise CannotRun(f"{model.file}, unchanged, ends as `{control.outcome}` {control.killer}")

    pool = ThreadPoolExecutor(arguments.jobs)
    try:
        while batch := due():
            tries = {pool.submit(workshop.judge, mutant, journal): mutant for mutant in batch}
            for number, done in enumerate(as_completed(tries), 1):
                mutant, (verdict, seconds) = tries[done], done.result()
                journal.add(mutant, verdict, seconds)
                print(
                    f"{number}/{len(batch)} {seconds:5.1f} s  {mutant.file}:{mutant.line}: "
                    f"{verdict.outcome} {verdict.killer}",
                    file=sys.stderr,
                )
    finally:
        pool.shutdown(cancel_futures=True)


def report(tried: list[Mutant], journal: Journal, seed: int) -> int:
    reasons = read_reasons()

    def fate(mutant: Mutant) -> str:
        verdict = journal.latest[mutant]
        if verdict.outcome == "survived":
            return reasons.get((mutant.file, mutant.old, mutant.new), "unexplained")
        return verdict.outcome

    for mutant in sorted(tried, key=lambda mutant: (mutant.file, mutant.line)):
        if fate(mutant) == "unexplained":
            print(mutant)
    headers = sum(mutant.file.endswith(".hpp") for mutant in tried)
    first = sum(journal.first[mutant].killed for mutant in tried)
    seconds = [journal.seconds[mutant] for mutant in tried]
    print(f"\nSeed {seed}: {len(tried)} mutants that compile, {headers} of them in headers")
    print(
        f"CPU seconds a mutant: median {statistics.median(seconds):.1f}, "
        f"mean {statistics.mean(seconds):.1f}"
    )
    print(f"Killed on the first pass: {first} ({first / len(tried):.1%}). As the tests are now:")
    fates = Counter(map(fate, tried))
    wordings = {
        "failed": "killed by a failing test",
        "timed out": "killed by a test that took 2 s more than five times its usual time",
        "same code": "equivalent: they compile to the same code",
        "equivalent": "equivalent, for a reason in survivors.txt",
        **{kind: f"change only {kind}" for kind in REASONS[1:]},
        "unexplained": "need a test or a reason",
    }
    for kind, wording in wordings.items():
        print(f"{fates[kind]:5} {wording}")
    return 1 if fates["unexplained"] else 0


def main() -> int:
    arguments = read_arguments()
    files = files_under(arguments.paths)
    read_reasons()  # A slip in the file should not wait for the end of the run.
    home = arguments.build = arguments.build.resolve()
    home.mkdir(parents=True, exist_ok=True)
    with (home / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CannotRun(f"another run is using {home}") from None
        seed = choose_seed(home, arguments.seed)
        journal = Journal(home / "verdicts.jsonl", copy_source(ROOT, home / "source"))
        mutants = draw(home / "source", files, seed)
        if arguments.list:
            print(*sample(mutants, journal, arguments.count), sep="\n")
            return 0
        try_sample(mutants, journal, arguments)
        if not (tried := sample(mutants, journal, arguments.count)):
            raise CannotRun("these files have no mutant that compiles")
        return report(tried, journal, seed)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (CannotRun, OSError, ValueError) as error:
        print(f"mutate: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
