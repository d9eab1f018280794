import dataclasses
import functools
import json
import pickle
import random
import tracemalloc

import numpy as np
import pytest

import entanglement as ent

from support import ROOT

PATH = [(0, 1), (1, 2), (2, 3)]
FROZEN = [
    line for path in sorted(ROOT.glob("tests/frozen/certificates-*.jsonl")) for line in path.read_text().splitlines()
]
GOOD = ent.solve(PATH).certificate.to_json()


def as_label(value):
    return tuple(value) if isinstance(value, list) else value


@pytest.mark.parametrize("line", FROZEN, ids=len)
def test_every_version_opens_whole(line):
    """The samples are frozen: never regenerate them."""
    sample = json.loads(line)
    graph = ent.Graph.from_edges([map(as_label, edge) for edge in sample["edges"]], sample["directed"])
    certificate = ent.Certificate.from_json(json.dumps(sample["certificate"]))
    assert list(ent.verify(graph, certificate)) == sample["proves"]
    assert json.loads(certificate.to_json()) == sample["certificate"]


def test_version_1_cannot_hold_a_later_kind():
    later = [sample for sample in map(json.loads, FROZEN) if sample["certificate"]["version"] > 1]
    assert later
    for sample in later:
        with pytest.raises(ent.InvalidCertificate, match=r"version 1 holds a kind of proof from version [23]"):
            ent.Certificate.from_json(json.dumps(sample["certificate"] | {"version": 1}))


def test_every_form_of_a_certificate_is_accepted(tmp_path):
    certificate, path = ent.solve(PATH).certificate, tmp_path / "proof.json"
    certificate.write(path)
    pretty = json.dumps(json.loads(GOOD), indent=2)
    for form in (
        certificate,
        path,
        str(path),
        json.loads(GOOD),
        pretty,
        pretty.encode("utf-16"),
        pretty.encode("utf-8-sig"),
    ):
        assert ent.verify(PATH, form) == (2, 2)
    assert ent.Certificate.read(path) == certificate


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "found 0"),
        (GOOD + GOOD, "found 2"),
        (GOOD[:-9], "line 1: not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        ("[]", "expected an object"),
        ("{}", '"format" is missing'),
        (GOOD.replace("entanglement-certificate", "other"), "not a certificate"),
        (GOOD.replace('"version":1', '"version":4'), "unknown version 4"),
        (GOOD.replace("no-star", "magic"), "one of the kinds"),
        (GOOD.replace('"bound":2', '"bound":' + "9" * 5000), "not JSON"),
        (GOOD.replace('"edge":true', '"edge":1'), "true or false"),
        (GOOD.replace('"path":[', '"path":[' + "[" * 99 + "]" * 99 + ","), "nested"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else None,
)
def test_malformed(text, cause):
    with pytest.raises(ent.InvalidCertificate, match=cause):
        ent.verify(PATH, text)


def test_oversized(write):
    with pytest.raises(ent.InvalidCertificate, match="certificate_bytes"):
        ent.verify(PATH, write(GOOD), limits=ent.Limits(certificate_bytes=50))


def test_a_small_certificate_cannot_ask_for_endless_work():
    """One trap and two symmetries stand for 10^17 traps."""
    size = 60
    core = {
        "kind": "core",
        "bound": 31,
        "branches": [[v] for v in range(size)],
        "successors": [[w for w in range(size) if w != v] for v in range(size)],
        "symmetries": [[1, 0, *range(2, size)], [*range(1, size), 0]],
        "traps": [["7ffffffe"]] + [[]] * (size - 1),
    }
    with pytest.raises(ent.InvalidCertificate, match="verify_steps"):
        ent.verify(
            ent.generate("complete", size), json.loads(GOOD) | {"lower": core}, limits=ent.Limits(verify_steps=10**6)
        )


def test_many_symmetries_are_charged_for_what_they_make():
    rng, size = random.Random(0), 40
    core = {
        "kind": "core",
        "bound": 1,
        "branches": [[v] for v in range(size)],
        "successors": [[]] * size,
        "symmetries": [rng.sample(range(size), size) for _ in range(300)],
        "traps": [["fffff"]] + [[]] * (size - 1),
    }
    tracemalloc.start()
    with pytest.raises(ent.InvalidCertificate, match="verify_steps"):
        ent.verify(
            ent.generate("path", size), json.loads(GOOD) | {"lower": core}, limits=ent.Limits(verify_steps=10**6)
        )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7


@pytest.mark.parametrize("arguments", [("3C",), ("AC",), ("star", 4), ("grid", 3, 3), ("torus", 3, 3), ("cycle", 6)])
def test_results_are_immutable_hashable_and_survive_storing(arguments):
    solution = ent.solve(ent.generate(*arguments))
    certificate = solution.certificate
    assert len({certificate, ent.Certificate.from_json(certificate.to_json())}) == 1
    assert pickle.loads(pickle.dumps(solution)) == solution
    for proof in (certificate.lower_proof, certificate.upper_proof):
        with pytest.raises(AttributeError):
            proof.bound = 99


@pytest.mark.parametrize("bound", [-3, 0.5, None])
def test_a_changed_object_cannot_claim_what_is_no_bound(bound):
    acyclic = ent.Graph.from_edges(PATH, directed=True)
    proof = dataclasses.replace(ent.decide(acyclic, 0).certificate.upper_proof, bound=bound)
    with pytest.raises(ent.InvalidCertificate, match="is not a bound"):
        ent.verify(acyclic, ent.Certificate(upper_proof=proof))


def test_unusual_labels_through_json():
    deep = functools.reduce(lambda inner, _: (inner,), range(70), 0)
    graph = [(deep, np.longdouble(1) / 3), (deep, np.float32(0.5))]
    assert ent.verify(graph, ent.solve(graph).certificate.to_json()) == (1, 1)
    twin = type("Twin", (), {"__repr__": lambda _: "twin"})
    twins = [(twin(), twin())]
    with pytest.raises(ent.InvalidCertificate, match="several vertices have the repr twin"):
        ent.verify(twins, ent.solve(twins).certificate.to_json())


def test_a_missing_file(tmp_path):
    for path in (tmp_path / "missing", str(tmp_path / "missing.json")):
        with pytest.raises(ent.FormatError, match="cannot read it"):
            ent.verify(PATH, path)
