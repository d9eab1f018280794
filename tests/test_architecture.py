import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import entanglement as ent

from support import ROOT

SOURCE = ROOT / "src" / "entanglement"
# Each package, and each part of the solver, imports only from those before it.
LAYERS = ["base", "graph", "game", "certificates", "structure", "paper", "solver.state", "solver.exact", "solver.lower",
          "solver.upper", "solver.plain", "solver.results", "solver.runtime", "solver.questions", "strategies",
          "parity", "unravelling", "minors", "formats", "batch", "drawing", "cli"]  # fmt: skip
APART = [("solver.upper", "solver.lower"), ("solver", "paper"), ("parity.verify", "parity.methods")]
MODULES = {
    ".".join(path.relative_to(SOURCE).with_suffix("").parts): path
    for pattern in ("*.py", "*.pyx")
    for path in SOURCE.rglob(pattern)
}


def imports_of(path):
    """Wherever they stand: also inside functions, under TYPE_CHECKING, and in kernels."""
    text = path.read_text()
    assert not re.search(r"^\s*from \.", text, re.MULTILINE), "imports are absolute"
    found = set(re.findall(r"^\s*c?import entanglement\.([\w.]+)", text, re.MULTILINE))
    for package, names in re.findall(r"^\s*from (entanglement[\w.]*) c?import (\([^)]*\)|.*)", text, re.MULTILINE):
        found |= {package, *(f"{package}.{name}" for name in re.findall(r"\w+", names))}
    return {name.removeprefix("entanglement.") for name in found} & MODULES.keys()


IMPORTS = {module: imports_of(path) for module, path in MODULES.items()}


def is_in(module, package):
    return f"{module}.".startswith(f"{package}.")


def layer_of(module):
    """The modules outside the layers, such as `solver.steps`, stand at the start of their package."""
    if found := [i for i, layer in enumerate(LAYERS) if is_in(module, layer)]:
        return found[0]
    return LAYERS.index("solver.state") if is_in(module, "solver") else 0


def test_a_package_imports_only_from_those_before_it():
    assert "solver.exact._set_forest" in IMPORTS["solver.exact._traps"]
    for module in IMPORTS.keys() - {"__main__"}:
        assert not [name for name in IMPORTS[module] if layer_of(name) > layer_of(module)], module


def test_the_old_paths_of_public_names_still_work():
    from entanglement.errors import FormatWarning, Undecided
    from entanglement.limits import Limits

    assert (FormatWarning, Undecided, Limits) == (ent.FormatWarning, ent.Undecided, ent.Limits)


def test_every_package_is_a_layer():
    assert {path.parent.name for path in SOURCE.glob("*/__init__.py")} == {layer.split(".")[0] for layer in LAYERS}


@pytest.mark.parametrize(("package", "other"), APART)
def test_packages_that_stand_apart(package, other):
    assert not [(m, name) for m in IMPORTS for name in IMPORTS[m] if is_in(m, package) and is_in(name, other)]


def test_there_is_no_circle_of_imports():
    order = TopologicalSorter(IMPORTS).static_order()  # raises CycleError, which names the circle
    assert set(order) == MODULES.keys()


def modules_loaded_by(code):
    script = f"import sys, entanglement as ent; {code}; print(*sys.modules)"
    return set(
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, text=True).stdout.split()
    )


def test_the_verifier_loads_none_of_the_code_that_it_checks(tmp_path):
    ent.solve(ent.generate("grid", 4, 4)).certificate.write(tmp_path / "proof.json")
    loaded = modules_loaded_by(
        f"assert ent.verify(ent.generate('grid', 4, 4), {str(tmp_path / 'proof.json')!r}) == (5, 5)"
    )
    assert "entanglement.certificates.verify.verifier" in loaded
    assert not loaded & {"entanglement.solver", "entanglement.structure", "entanglement.paper"}


def test_heavy_libraries_are_not_loaded_unasked():
    loaded = modules_loaded_by("[getattr(ent, name) for name in ent.__all__]; ent.solve([(1, 2)])")
    assert not loaded & {"scipy", "networkx", "igraph", "rustworkx", "distributed", "pygraphviz", "tqdm"}


def test_the_stub_lists_the_public_names():
    stub = ast.parse(Path(ent.__file__).with_suffix(".pyi").read_text())
    homes = {
        alias.asname: node.module for node in stub.body if isinstance(node, ast.ImportFrom) for alias in node.names
    }
    assert homes == {name: getattr(ent, name).__module__ for name in ent.__all__}
    assert all(getattr(ent, name).__doc__ for name in ent.__all__)
