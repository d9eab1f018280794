"""Advice is spelled for whoever reads it."""

import ast
import io
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

import entanglement as ent
from entanglement.base.audience import Audience, addressing, limit_option, option
from entanglement.cli.main import main

from support import ROOT, run

SOURCE = ROOT / "src/entanglement"
FLAGS = {
    flag
    for command in main.commands.values()
    for parameter in command.params
    for flag in [*parameter.opts, *parameter.secondary_opts]
    if flag.startswith("-")
}
TOO_MANY_VERTICES = ":~~~~~~~~\n"


def messages_in(path):
    """Every string but the docstrings, which are never shown as messages."""
    nodes = list(ast.walk(ast.parse(path.read_text())))
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    constants = (node for node in nodes if isinstance(node, ast.Constant) and node not in docstrings)
    return [node.value for node in constants if isinstance(node.value, str)]


def flags_in(path):
    return {word for text in messages_in(path) for word in re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text)} & FLAGS


def test_no_library_message_names_a_flag():
    assert {"--limit", "--undirected"} <= flags_in(SOURCE / "cli/options.py")
    library = set(SOURCE.rglob("*.py")) - {*SOURCE.glob("cli/**/*.py"), SOURCE / "base/audience.py"}
    assert {path: flags for path in library if (flags := flags_in(path))} == {}


@pytest.mark.parametrize(
    ("arguments", "in_python", "on_the_command_line"),
    [
        (("directed", True), "directed=True", "--directed"),
        (("directed", False), "directed=False", "--undirected"),
        (("header", False), "header=False", "--no-header"),
        (("format", "csv"), "format='csv'", "--format csv"),
        (("columns", (1, 3)), "columns=(1, 3)", "--columns 1,3"),
        (("parts", 1), "parts=1", "--parts 1"),
        (("max_size",), "the argument max_size", "--max-size"),
        (("k",), "the argument k", "-k"),
    ],
)
def test_both_spellings(arguments, in_python, on_the_command_line):
    assert option(*arguments) == in_python
    with addressing(Audience.COMMAND_LINE):
        assert option(*arguments) == on_the_command_line
    assert on_the_command_line.split()[0] in FLAGS


def test_a_warning_in_both_spellings_leaves_the_name_of_the_file_alone(write):
    path = write("1 2\n2 1\n2 3\n", "pass --directed or directed=True")
    said = f"{path}: read as undirected, though 1 of its 2 edges is written both ways; pass %s if the lines are arcs"
    with pytest.warns(ent.FormatWarning) as caught:
        ent.read(path)
    assert str(caught[0].message) == said % "directed=True"
    assert run("info", path).err == f"note: {said % '--directed'}\n"


def test_the_verifier_names_its_limit_in_both_spellings(tmp_path):
    path, proof = tmp_path / "grid.edges", tmp_path / "proof.json"
    path.write_text("".join(f"{u} {v}\n" for u, v in ent.generate("grid", 2, 12).edges()))
    ent.solve(ent.read(path)).certificate.write(proof)
    with pytest.raises(ent.InvalidCertificate, match=re.escape("limits=Limits(verify_steps=N)")):
        ent.verify(ent.read(path), proof, limits=ent.Limits(verify_steps=1))
    assert "--limit verify-steps=N" in run("verify", path, proof, "--limit", "verify-steps=1").err


def test_a_worker_thread_speaks_to_the_audience_of_its_run():
    with pytest.raises(ent.FormatError, match=re.escape("limits=Limits(vertices=N)")):
        ent.count(io.StringIO(TOO_MANY_VERTICES))
    assert "--limit vertices=N" in run("count", stdin=TOO_MANY_VERTICES.encode()).err
    assert "--limit vertices=N" in run("count", "--skip-invalid", stdin=TOO_MANY_VERTICES.encode()).err


def test_a_host_program_keeps_its_own_spelling(write, monkeypatch):
    for tuning in ("gc.set_threshold", "atexit.register"):  # the command tunes its process, which here is pytest's
        monkeypatch.setattr(tuning, lambda *_: None)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    assert "--limit vertices=N" in CliRunner().invoke(main, ["info", str(write(TOO_MANY_VERTICES))]).output
    assert limit_option("edges") == "limits=Limits(edges=N)"
    with ThreadPoolExecutor(1) as other_thread:
        other_thread.submit(int).result()
        with addressing(Audience.COMMAND_LINE):
            assert other_thread.submit(option, "header", True).result() == "header=True"
