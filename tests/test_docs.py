"""The examples in the docs and docstrings run, and the references are complete."""

import doctest
import importlib
import pkgutil
import re
import runpy
import subprocess

import pytest
from click.testing import CliRunner

import entanglement as ent
from entanglement.cli.main import main
from entanglement.formats.catalog import READERS

from support import ROOT, program, with_command_on_path

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def shell(command, expected=None):
    for tool in re.findall(r"nauty-\w+", command):
        program(tool)
    done = subprocess.run(
        ["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=with_command_on_path()
    )
    if expected is None:
        assert done.returncode in (0, 1), (command, done.stdout)
    else:
        assert doctest.OutputChecker().check_output(expected, done.stdout, FLAGS), (command, done.stdout)


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed
    for block in blocks(page, "python"):
        exec(block, {})
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            shell(*example.split("\n", 1))


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.parametrize("command", main.commands)
def test_help_has_examples_that_run(command):
    examples = re.findall(
        r"^ +((?:nauty-.*)?entanglement .*)", main.commands[command].help.partition("Example")[2], re.M
    )
    assert examples
    for example in examples:
        shell(example)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("unr", "plain,unravel"),
        ("solve --thr", "plain,--threads"),
        ("generate path 3 -o ex", "file,ex"),
        ("verify graph ex", "file,ex"),
        *((f"{command} ex", "file,ex") for command in main.commands if command != "generate"),
    ],
)
def test_shell_completion(typed, offered):
    asking = {"_ENTANGLEMENT_COMPLETE": "bash_complete", "COMP_WORDS": f"entanglement {typed}"}
    result = CliRunner().invoke(main, prog_name="entanglement", env={**asking, "COMP_CWORD": str(len(typed.split()))})
    assert result.output.split() == [offered]


def test_docstrings():
    modules = [
        module.name for module in pkgutil.walk_packages(ent.__path__, "entanglement.") if "._" not in module.name
    ]
    results = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in ["entanglement", *modules]]
    assert sum(result.attempted for result in results) > 20
    assert not any(result.failed for result in results)


def test_the_references_name_everything_public():
    api, commands, formats = ((ROOT / f"docs/{name}.md").read_text("utf-8") for name in ("api", "commands", "formats"))
    # The site's reference is generated from these rows.
    rows = runpy.run_path(str(ROOT / "docs/site/reference_pages.py"))["TOPIC_ROW"].finditer(api)
    assert sorted(name for row in rows for name in re.findall(r"\w+", row["names"])) == ent.__all__
    assert not [name for name in READERS if f"`{name}`" not in formats]
    for name, command in main.commands.items():
        flags = [flag for option in command.params for flag in option.opts + option.secondary_opts if flag[0] == "-"]
        assert not [word for word in (name, *flags) if not re.search(rf"[` ]{word}\b", commands)]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], anchor
