"""How many of nauty's graphs have each value, by an independent exhaustive search."""

import io
from collections import Counter

import pytest

import entanglement as ent

from support import CENSUS, nauty_output


@pytest.mark.parametrize("pipeline", [pipeline for pipeline, counts in CENSUS.items() if sum(counts) < 1100])
def test_the_general_solver_reproduces_the_census(pipeline):
    found = Counter(ent.solve(graph).upper for graph in ent.read_all(io.BytesIO(nauty_output(pipeline))))
    assert [found[value] for value in range(max(found) + 1)] == CENSUS[pipeline]
