"""Verifies each library that is installed, and runs the lines that README.md shows.

A fault in a library is a result, and no error. The exit status is 1 if README.md is wrong about the
very version that it names, and 2 if something could not be run.
"""

import argparse
import json
import os
import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from entries import LIBRARIES, Entry, Library

HERE = Path(__file__).resolve().parent
ROW = "{:<15}{:<8}{:<32}{:<19}{:>6}  {}"


class Finding(NamedTuple):
    """A section of README.md has a library and its version in its heading, and some of these."""

    title: str
    version: str
    name: str
    """Of the entry, and so of the case."""
    language: str
    lines: str
    shown: str
    """What the lines print, or how they end."""
    right: str | None


def findings() -> Iterator[Finding]:
    page = (HERE / "README.md").read_text(encoding="utf-8")
    for title, version, text in re.findall(r"^### (\S+) (\S+)\n(.*?)(?=^##|\Z)", page, re.M | re.S):
        for name, language, lines in re.findall(
            r"cases/(\S+)\.case.*?```(\w+)\n(.*?)```", text, re.S
        ):
            shown, right = re.findall(r"(?:#|//) (.+?)(?:, not (.+))?$", lines, re.M)[-1]
            yield Finding(title, version, name, language, lines, shown, right or None)


def run(*command: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


class Survey:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.out: Path = options.out
        self.boost = self.out / "boost"

    def compile(self, source: str, program: Path) -> subprocess.CompletedProcess[str]:
        compiler = shlex.split(os.environ.get("CXX", "c++"))
        return run(*compiler, "-std=c++20", "-xc++", "-", "-o", program, text=source)

    def version_of(self, library: Library) -> str | None:
        try:
            if library.package != "boost":
                return metadata.version(library.package)
            built = self.compile((HERE / "adapters/boost.cpp").read_text(), self.boost)
        except (metadata.PackageNotFoundError, FileNotFoundError):
            return None
        if built.returncode == 0:
            return run(self.boost, "--version").stdout.strip()
        print(built.stderr[:1000], file=sys.stderr)
        return None

    def verify(self, entry: Entry, statement: list[str], *options: str | Path) -> Any:
        subject = [sys.executable, "-B", str(HERE / "serve.py"), entry.name.split("-")[0]]
        if entry.name.startswith("boost."):
            subject = [str(self.boost)]
        done = run(
            *(self.options.dspc, "verify", "--json", "--answers", entry.answers, *statement),
            *("--persistent", "--subject", f"exec {shlex.join(subject)}", *options),
        )
        if done.returncode not in (0, 1):
            print(done.stderr, file=sys.stderr, end="")
            sys.exit(2)
        return json.loads(done.stdout)

    def search(self, entry: Entry) -> tuple[int, str]:
        """The number of cases that were judged, and the outcome."""
        saved = self.out / f"{entry.name}.case"
        saved.unlink(missing_ok=True)
        result = self.verify(
            entry,
            entry.statement.split(),
            *("--seconds", self.options.seconds, "--seed", self.options.seed, "--save", saved),
            *("--shrink-seconds", self.options.shrink_seconds),
        )
        judged = result["cases"] - result["skipped"]
        if "kind" not in result:
            return judged, "passed" if result["passed"] else "nothing was judged"
        vertices = len(re.findall(r"^\+ \S+$", result["shrunk"]["case"], re.M))
        return judged, f"{result['kind']}, n = {vertices}"

    def still_shows(self, finding: Finding, entry: Entry) -> bool:
        """Whether the case fails, and the lines do as the page says."""
        statement = [word for word in entry.statement.split() if word != "--all-kinds"]
        case = ("--case", str(HERE / f"cases/{entry.name}.case"), "--shrink-seconds", "0")
        if "kind" not in self.verify(entry, statement, *case, "--save", os.devnull):
            return False
        if finding.language == "python":
            done = run(sys.executable, "-I", "-c", finding.lines)
        elif (done := self.compile(finding.lines, self.out / "lines")).returncode == 0:
            done = run(self.out / "lines")
        if done.returncode < 0:
            return finding.shown == signal.Signals(-done.returncode).name
        last = (done.stderr if done.returncode else done.stdout).strip().splitlines()[-1:]
        return last == [finding.shown]

    def run(self, libraries: list[Library]) -> bool:
        print(ROW.format("library", "version", "call", "answers", "cases", "outcome"), flush=True)
        notes = []
        page_is_right = True
        for library in libraries:
            version = self.version_of(library)
            if version is None:
                print(ROW.format(library.title, "", "", "", "", "not installed"))
                continue
            for entry in library.entries:
                row = (library.title, version, entry.call, entry.answers, *self.search(entry))
                print(ROW.format(*row), flush=True)
            entries = {entry.name: entry for entry in library.entries}
            for finding in (each for each in findings() if each.title == library.title):
                shows = self.still_shows(finding, entries[finding.name])
                notes.append(f"  {finding.name}: {'shown' if shows else 'NOT shown'} by {version}")
                page_is_right = page_is_right and (shows or version != finding.version)
        print("\nThe cases and lines of README.md:", *notes or ["  none"], sep="\n")
        print(f"\nThe shrunk cases of this run are in {self.out}.")
        return page_is_right


def main() -> None:
    packages = [library.package for library in LIBRARIES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", help=f"any of {', '.join(packages)}; by default all")
    parser.add_argument("--seconds", default="10", help="of search, for each call")
    parser.add_argument("--shrink-seconds", default="20", help="for each failure")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--dspc", default="dspc", help="the command")
    parser.add_argument("--out", type=Path, default=Path("survey"), help="the folder for cases")
    options = parser.parse_args()
    if unknown := set(options.packages) - set(packages):
        parser.error(f"there is no adapter for {', '.join(sorted(unknown))}")
    options.out = options.out.resolve()
    options.out.mkdir(parents=True, exist_ok=True)
    chosen = [library for library in LIBRARIES if library.package in (options.packages or packages)]
    sys.exit(0 if Survey(options).run(chosen) else 1)


if __name__ == "__main__":
    main()
