"""Small files that ask for much, read by a process that may not have much."""

import gzip
import io
import os
import resource

import pytest

import entanglement as ent

from support import run

HUGE = 2_000_000_000
GROUP = "{" + " ".join(map(str, range(20_000))) + "}"
LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))


def capped(*arguments, megabytes=600):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    return run(*arguments, preexec_fn=cap, timeout=120, env=os.environ | {"MALLOC_ARENA_MAX": "1"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"p tw {HUGE} 1\n1 2\n", "--limit vertices"),
        (f"p edge 2 {HUGE}\ne 1 2\n", "--limit edges"),
        ("p edge 2 199999999\ne 1 2\n", "ends after 1 edge"),
        (f"%%MatrixMarket matrix coordinate pattern general\n{HUGE} {HUGE} 0\n", "--limit vertices"),
        ("%%MatrixMarket matrix array real general\n40000000 40000000\n1\n", "has 1 value"),
        (f"des (0,0,{HUGE})\n", "--limit vertices"),
        (f"HOA: v1 States: {HUGE} --BODY-- --END--", "--limit vertices"),
        (f"HOA: v1 --BODY-- State: {HUGE} --END--", "--limit vertices"),
        (":~~~~~~~~\n", "--limit vertices"),
        ("~~?@????\n", "data characters"),
        (f"digraph {{ {GROUP} -> {GROUP} }}", "--limit edges"),
        ("digraph " + "{" * 100_000, "--limit nesting"),
        ("graph [" + " x [" * 100_000, "--limit nesting"),
        ('{"links":' + "[" * 100_000, "--limit nesting"),
        ("<graphml>" + "<a>" * 100_000, "--limit nesting"),
        (f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{LAUGHS}]><graphml>&e12;</graphml>', "entities"),
    ],
    ids=lambda value: value[:30],
)
def test_refused_within_a_memory_cap(text, cause, write):
    done = capped("solve", write(text))
    assert (done.returncode, len(done.err.splitlines())) == (2, 1)
    assert cause in done.err


@pytest.mark.parametrize(("unit", "cause"), [(b"1 2\n", "--limit file-bytes"), (b"aaaa", "--limit line-bytes")])
def test_a_decompression_bomb(unit, cause, write):
    done = capped("info", write(gzip.compress(unit * (1 << 22)) * 100))
    assert done.returncode == 2
    assert cause in done.err


@pytest.mark.parametrize("text", [f"1 {10**18}\n", f"parity {10**17};\n0 0 0 {10**17};\n{10**17} 0 0 0;\n"])
def test_huge_ids_are_only_names(text, write):
    assert "entanglement 1" in capped("solve", write(text)).out


def test_running_out_of_memory_is_a_message(write):
    done = capped("solve", write("p tw 50000000 1\n1 2\n"), megabytes=400)
    assert done.returncode == 2
    assert "not enough memory" in done.err


@pytest.mark.parametrize(
    ("text", "name", "needed"),
    [
        ("a b\nb c\n", "vertices", 3),
        ("a b\nb c\n", "edges", 2),
        ("a b\nbb ccc\n", "line_bytes", 6),
        ("a b\nb c\n", "file_bytes", 8),
        ("graph {{{ a }}}", "nesting", 2),
        ('{"nodes": [{"id": "[[["}], "links": []}', "nesting", 3),
    ],
)
def test_limits_are_exact_and_adjustable(text, name, needed, write):
    assert ent.read(io.StringIO(text), limits=ent.Limits(**{name: needed})).vertices
    option = name.replace("_", "-")
    done = run("info", write(text), "--limit", f"{option}={needed - 1}")
    assert done.returncode == 2
    assert f"--limit {option}" in done.err
