"""The docstrings, the stubs and the manual say what is so."""

import ast
import doctest
import importlib
import inspect
import os
import pkgutil
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, blocks

import dspc


def documented_examples():
    finder, found = doctest.DocTestFinder(), {}
    names = [f"dspc.{module.name}" for module in pkgutil.iter_modules(dspc.__path__)]
    for module in map(importlib.import_module, ["dspc", *names]):
        globs = {**vars(module), "dspc": dspc}
        tests = finder.find(module, globs=globs)
        if module is dspc:  # Index claims to be from here, but its methods do not.
            tests += finder.find(dspc.Index, module=False, globs=globs)
        found |= {test.name: test for test in tests if test.examples}
    return found


EXAMPLES = documented_examples()


@pytest.mark.parametrize("name", EXAMPLES)
def test_docstring(name):
    assert doctest.DocTestRunner().run(EXAMPLES[name]).failed == 0


def test_all_that_is_public_is_documented():
    assert {"dspc", "Index.build", "dspc._verify.verify"} <= EXAMPLES.keys()
    assert all(inspect.getdoc(getattr(dspc, name)) for name in dspc.__all__)


def test_the_stubs_name_what_the_module_has():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    package = Path(dspc.__file__).parent
    assert (package / "py.typed").exists()
    stubs = ast.parse((package / "_core.pyi").read_text()).body
    named = {node.name: node for node in stubs if hasattr(node, "name")}
    assert named.keys() == public(dir(dspc._core))
    for name, node in named.items():
        if isinstance(node, ast.ClassDef):
            assert public(f.name for f in node.body) == public(vars(getattr(dspc._core, name)))


@pytest.mark.parametrize("page", ["README.md", "tools/docs/python.md"])
def test_a_pages_examples(page):
    text = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(text, {}, page, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0
    assert result.failed == 0


@pytest.mark.command
def test_the_tutorial():
    shutil.copytree(ROOT / "tools/python/examples", "tools/python/examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    session = "".join(blocks("tools/docs/tutorial.md", "console"))
    steps = re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", session, re.M)
    assert len(steps) > 10
    for command, shown in steps:
        found = subprocess.run(
            ["bash", "-c", command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env={**os.environ, "PATH": path},
            check=False,
        ).stdout
        assert doctest.OutputChecker().check_output(shown, found, doctest.ELLIPSIS), command + found

    def texts(picture):
        return sorted(re.findall(r"<(?:title|text[^>]*)>([^<]*)<", picture.read_text()))

    assert texts(Path("paths.svg")) == texts(ROOT / "tools/docs/tutorial-paths.svg")
    for excerpt in blocks("tools/docs/tutorial.md", "python"):
        assert excerpt in (ROOT / "tools/python/examples/dynamic_counts.py").read_text()


def test_the_tutorials_case_shows_the_fault():
    (case,) = blocks("tools/docs/tutorial.md", "text")
    Path("square.case").write_text(case)
    example = runpy.run_path(ROOT / "tools/python/examples/dynamic_counts.py")["DynamicCounts"]
    with pytest.raises(AssertionError, match="from 0 to 1: wrong count: found distance 2, count 1"):
        dspc.verify(example, allow="insert", case="square.case")
