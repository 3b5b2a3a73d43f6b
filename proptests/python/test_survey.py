"""The survey, on whichever of its libraries are installed."""

import json
import re
import subprocess
import sys

import pytest
from support import ROOT

SURVEY = ROOT / "tools/survey"
pytestmark = pytest.mark.command


def test_the_survey_runs_and_its_page_is_right():
    options = ["--seconds", "0.1", "--shrink-seconds", "0"]
    done = subprocess.run(
        [sys.executable, SURVEY / "survey.py", *options], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    rows = re.findall(r"^(?:NetworkX|igraph|SciPy) (?!.*group).*", done.stdout, re.M)
    assert len(rows) == 8
    assert all(row.endswith("passed") for row in rows), done.stdout
    assert "networkx.groups: " in done.stdout


def test_the_page_gives_the_right_values_and_the_pinned_versions(monkeypatch):
    monkeypatch.syspath_prepend(SURVEY)
    import survey

    entries = {entry.name: (one, entry) for one in survey.LIBRARIES for entry in one.entries}
    pins = (SURVEY / "requirements.txt").read_text().split()
    findings = list(survey.findings())
    assert {finding.name for finding in findings} == {c.stem for c in SURVEY.glob("cases/*")}
    for finding in findings:
        library, entry = entries[finding.name]
        assert library.package == "boost" or f"{library.package}=={finding.version}" in pins
        if finding.right is not None:
            case = SURVEY / f"cases/{finding.name}.case"
            replay = ["dspc", "replay", case, "--json", "--answers", entry.answers]
            answer = json.loads(subprocess.check_output(replay).splitlines()[-1])
            right = answer.get("betweenness", answer.get("distance", len(answer.get("paths", []))))
            assert float(finding.right) == float(right), finding.name
