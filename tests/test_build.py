import os
import re
import runpy
import tomllib
from pathlib import Path

import numpy as np
import pytest
from setuptools.errors import CompileError

import entanglement as ent
from entanglement.graph import _arrays
from entanglement.solver.exact import _traps

from support import ROOT

SETUP = runpy.run_path(str(ROOT / "setup.py"))
CHECKED = os.environ.get("ENTANGLEMENT_CHECKED") == "1"


def test_the_version_is_the_same_everywhere():
    assert tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] == ent.__version__
    assert f"version: {ent.__version__}" in (ROOT / "CITATION.cff").read_text().splitlines()


def test_the_kernels_under_test_check_bounds_exactly_if_asked():
    keys, values = np.zeros(2, np.int32), np.zeros(2, np.int32)
    try:
        _arrays.group(keys, values[:1], 1)  # reads past the slice, but within the array
    except IndexError:
        assert CHECKED
    else:
        assert not CHECKED


def test_a_checked_build_checks_the_containers_of_libstdcxx_too():
    kernel = Path(_traps.__file__).read_bytes()
    assert (b"__n < this->size()" in kernel) == (CHECKED and b"libstdc++" in kernel)


class Clang:
    """Compiles for one target or several. On arm64, old versions only warn of -mpopcnt, and new ones refuse it."""

    compiler_type = "unix"

    def __init__(self, *targets, refuses=True):
        self.targets, self.refuses = targets, refuses

    def compile(self, sources, output_dir, extra_postargs):
        condition = re.match(r"#if (.*)\n#error", Path(sources[0]).read_text())[1]
        for target in self.targets:
            if self.refuses and target != "x86_64" and extra_postargs == ["-mpopcnt"]:
                raise CompileError("unsupported option '-mpopcnt'")
            if eval(condition.replace("defined(__x86_64__)", str(target == "x86_64")).replace("!", "not ")):
                raise CompileError("#error")


@pytest.mark.parametrize("refuses", [False, True])
@pytest.mark.parametrize("machine", ["x86_64", "arm64"])
@pytest.mark.parametrize(
    ("targets", "expected"),
    [(["x86_64"], ["-mpopcnt"]), (["arm64"], []), (["arm64", "x86_64"], ["-Xarch_x86_64", "-mpopcnt"])],
)
def test_popcount_follows_the_target_and_not_the_machine(monkeypatch, machine, refuses, targets, expected):
    monkeypatch.setattr("platform.machine", lambda: machine)
    flags = SETUP["compiler_flags"](Clang(*targets, refuses=refuses), ".cpp")
    assert [flag for flag in flags if flag.startswith(("-m", "-X"))] == expected


def test_each_compiler_is_told_the_standard_of_cpp_only():
    compiler = Clang("x86_64")
    assert "-std=c++17" in SETUP["compiler_flags"](compiler, ".cpp")
    assert "-std=c++17" not in SETUP["compiler_flags"](compiler, ".c")
    compiler.compiler_type = "msvc"
    assert SETUP["compiler_flags"](compiler, ".cpp") == ["/std:c++17"]
    assert SETUP["compiler_flags"](compiler, ".c") == []
