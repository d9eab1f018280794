import ast
import subprocess
import sys
from pathlib import Path

import entanglement as ent

from support import ROOT

SOURCE = ROOT / "src" / "entanglement"
LAYERS = ["graph", "game", "certificates", "structure", "solver", "strategies", "unravelling", "formats", "batch",
          "drawing", "cli"]  # fmt: skip


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}".split(".")[:2] for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from ([*alias.name.split("."), ""][:2] for alias in node.names)


def test_a_package_imports_only_from_those_before_it():
    for path in SOURCE.glob("*/*.py"):
        later = LAYERS[LAYERS.index(path.parent.name) + 1 :]
        assert not [name for top, name in imported_packages(path) if top == "entanglement" and name in later], path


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
    assert "entanglement.certificates.verifier" in loaded
    assert not loaded & {"entanglement.solver", "entanglement.structure"}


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
