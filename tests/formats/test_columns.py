"""Which columns hold the ends, and where the edges begin, in short files and in long ones."""

import random

import pytest
from format_support import assert_read, assert_refused, read, short

import entanglement as ent

FIRST_CELLS = {
    "seconds since 1970": lambda row: 1_600_000_000 + 7 * (row // 3),
    "ticks": lambda row: 20 * (row // 2 + 1),
    "fractions": lambda row: 0.25 + row / 2,
    "dates": lambda row: f"{1900 + row // 12}-{1 + row % 12:02}-01",
    "ids": lambda row: 90_000 + row,
    "row numbers": lambda row: row,
}


def random_pairs(size):
    rng = random.Random(size)
    return [rng.sample(range(1, size + 1), 2) for _ in range(4 * size)]


@pytest.mark.parametrize("size", [8, 900])
@pytest.mark.parametrize("separator", " ,")
@pytest.mark.parametrize("kind", FIRST_CELLS)
def test_an_id_or_a_time_is_no_end(kind, separator, size):
    pairs = random_pairs(size)
    text = "".join(f"{FIRST_CELLS[kind](i)}{separator}{u}{separator}{v}\n" for i, (u, v) in enumerate(pairs))
    assert_refused(text, 1, "pass columns=(2, 3)")
    assert read(text, columns=(2, 3))[0] == ent.Graph.from_edges(pairs)


@pytest.mark.parametrize("size", [40, 5000])
@pytest.mark.parametrize("shape", ["tree", "ratings", "random"])
def test_weights_are_no_ends(shape, size):
    rng = random.Random(0)
    pairs = {
        "tree": [(v, rng.randrange(v)) for v in range(1, size)],
        "ratings": [(size + v // 3, rng.randrange(size)) for v in range(3 * size)],
        "random": random_pairs(size),
    }[shape]
    text = "".join(f"{u} {v} {rng.randint(1, size // 10)}\n" for u, v in pairs)
    assert read(text, directed=True) == (ent.Graph.from_edges(pairs, directed=True), [])


READ = [
    ("from_city,to_city\nOslo,Rome\nRome,Bern\n", "Oslo-Rome Rome-Bern", "read as headings"),
    ("Gene A\tGene B\nTP53\tATM\n", "TP53-ATM", "read as headings"),
    ("GeneA,GeneB\nGeneC,GeneD\n", "GeneA-GeneB GeneC-GeneD", None),
    ("host1 host2\nhost2 gate\n", "host1-host2 host2-gate", None),
    ("source,target\nstring,string\na,b\n", "a-b", "units or types"),
    ("from,to,length\nname,name,km\na,b,2\nb,c,3\n", "a-b b-c", "units or types"),
    ("from,to,length\nx,y,unknown\na,b,2\nb,c,3\n", "x-y a-b b-c", None),
    ("source,target\nint,long\nlong,float\n", "int-long long-float", None),
    ("Ada Hub friend\nBen Hub friend\nCy Hub kin\nDi Hub friend\n", "Ada-Hub Ben-Hub Cy-Hub Di-Hub", "rest ignored"),
    ("a hub kin\nb hub kin\nc hub pal\nd hub kin\n", "a-hub b-hub c-hub d-hub", "columns=(1, 3)"),
]
REFUSED = [
    ("Ada joins Hub\nBen joins Hub\nCy joins Lab\nDi joins Hub\n", 1, "columns=(1, 3)"),
    ("n,time,i,j\n71,500,1,2\n72,700,2,3\n73,800,3,1\n", 2, "columns=(3, 4)"),
    ("txn_id,payer_id,payee_id\n71,1,2\n72,2,3\n73,3,1\n", 2, "columns=(2, 3)"),
    ("4,3,u,graph,2,Int64,simplegraph\n1,2\n2,3\n3,4\n", 1, "Graphs.jl"),
    ("4 3 undirected plain\n1 2\n2 3\n3 4\n", 1, "header=True"),
    ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", 1, "a mesh in OFF"),
    ("NAME: x\nDIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 2\n1 0 3\n2 3 0\nEOF\n", 1, "TSPLIB"),
    ("-- a note\nMODULE main\nVAR\n  x : boolean;\n  y : boolean;\n", 1, "SMV"),
    # Without their signatures, these are not said to be anything.
    ("0.5 0.5 0\n1.5 0.5 0\n0.5 1.5 0\n1.5 1.5 0\n2.5 1.5 1\n3 0 1 2\n3 1 2 3\n", 1, "no edge list"),
    ("x : boolean;\ny : boolean;\nz : boolean;\nw : boolean;\n", 1, "no edge list"),
]


@pytest.mark.parametrize(("text", "expected", "remark"), READ, ids=short)
def test_read(text, expected, remark):
    assert_read(text, expected, remark)


@pytest.mark.parametrize(("text", "line", "cause"), REFUSED, ids=short)
def test_refused(text, line, cause):
    assert_refused(text, line, cause)


def test_the_advice_for_graphs_jl_gives_its_graph():
    graph, remarks = read("3,2,d,graph,2,Int64,simplegraph\n1,2\n3,2\n", header=True, directed=True)
    assert (graph, remarks) == (ent.Graph.from_edges([(1, 2), (3, 2)], directed=True), [])
