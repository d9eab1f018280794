"""Markov models in `.tra` and Büchi automata in `.ba`, in the notation of test_rules.py."""

import re

import pytest
from format_support import assert_graph, read, short

import entanglement as ent

READ = [
    ("tra", "3 2\n0 1 1\n1 0 2.5e-3 reset\n", "0>1 1>0 2", None),
    ("tra", "3 2 3\n0 0 1 1/3 go\n0 0 2 2/3 go\n0 1 1 1\n", "0>1 0>2", None),
    ("tra", "3 2 2\n0 0 2\n0 1 1 go\n", "0>1 0>2", None),
    ("tra", "3 2 3\n0 0.5:1 0.5:2 go\n1 1:0\n", "0>1 0>2 1>0", None),
    ("tra", "2 1 1 2\n- - 0 - 0\n0 0 1 1 1 go\n", "0>1", None),
    ("tra", "STATES 2\nTRANSITIONS 1\n2 1 1\n", "2>1", None),
    ("tra", "ctmdp\n0 0 2 1.5\n0 1 1 2\n", "0>1 0>2", None),
    ("tra", "CTMC\n0 2 4\n", "0>2 1", None),
    ("tra", "mdp\n0 0 2 1 go\n0 1 1 1\n", "0>1 0>2", None),
    ("tra", "dtmc\n0 1 0.0e5\n0 0 1\n", "0>0 1", "line 2 has the probability or rate 0"),
    ("tra", "3 3\n0 0 [0,0]\n0 1 [0,0.05]\n0 2 1e-400\n", "0>1 0>2", "line 2 has"),
    ("ba", "a,[0]->[1]\nb,[0]->[1]\n", "[0]>[1]", None),
    ("ba", "p\na,p->q\nb, q -> p\nq\n", "p>q q>p", None),
    ("ba", "[0]\n[1]\na,[0]->[1]\n[2]\n", "[0]>[1] [2]", "isolated"),
]
REFUSED = [
    ("tra", "0 1 0.5\n", 1, "numbers of states"),
    ("tra", "smg\n0 0 1 0.5\n", 1, "kind of model"),
    ("tra", "2 2\n0 1 1\n", 2, "promises 2"),
    ("tra", "2 1\n0 1 1\n1 0 1\n", 3, "promises only 1"),
    ("tra", "2 1\n0 2 1\n", 2, "state 2 is outside"),
    ("tra", "2 1\n0 0 1 0.5\n", 2, "source target probability"),
    ("tra", "2 2 2\n0 0 1 1\n1 0 1\n", 3, "source choice target probability"),
    ("tra", "dtmc\n0 0 1 0.5\n", 2, "source target probability"),
    ("tra", "dtmc\n0 1 -1\n", 2, "a probability or rate"),
    ("tra", "dtmc\n0 99999999999 1\n", 2, "too many"),
    ("tra", "99999999999 0\n", 1, "too many"),
    ("tra", "ma\n* 1 1\n", 2, "state action"),
    ("ba", "[0]\na,[0]->[1\n", 2, "letter,source->target"),
    ("ba", "[0]\na,[0]->[1]\nb,[1]-\n", 3, "letter,source->target"),
    ("ba", "[0]\n[0]->[1]\n", 2, "letter,source->target"),
    ("ba", "a,[0]->[1]\n[1]\nb,[1]->[0]\n", 2, "expected a transition"),
    ("ba", "Title\na,[0]->[1]\n", 1, "'Title'"),
]


@pytest.mark.parametrize(("format", "text", "expected", "remark"), READ, ids=short)
@pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")
def test_read(format, text, expected, remark, write):
    graph, remarks = read(text, format=format)
    assert_graph(graph, expected)
    assert any(remark in line for line in remarks) if remark else not remarks, remarks
    assert ent.read(write(text, f"model.{format}")) == graph


@pytest.mark.parametrize(("format", "text", "line", "cause"), REFUSED, ids=short)
def test_refused(format, text, line, cause, write):
    with pytest.raises(ent.FormatError, match=re.escape(cause)) as caught:
        ent.read(write(text, f"model.{format}"))
    assert caught.value.line == line
