"""Under a cap on the process's memory, the user gets bounds or a clear error."""

import sys
from textwrap import dedent

import networkx as nx
import pytest

import entanglement as ent
from entanglement.solver.runtime import agenda

from support import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")

PRELUDE = """
import contextlib, resource, sys, threading
import entanglement as ent
from entanglement.cli.main import main
from entanglement.solver.runtime.scheduler import Scheduler
ent.solve(ent.generate("cycle", 5))  # loads the solver
ent.survey([])  # and what runs it for the command

@contextlib.contextmanager
def room_for(megabytes, kind=resource.RLIMIT_AS):
    field = "VmSize:" if kind == resource.RLIMIT_AS else "VmData:"
    in_use = int(open("/proc/self/status").read().partition(field)[2].split()[0]) << 10
    limits = resource.getrlimit(kind)
    resource.setrlimit(kind, (in_use + (megabytes << 20), limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(kind, limits)
"""


def capped(script, *arguments):
    return python(PRELUDE + dedent(script), *arguments)


def output_of(script, *arguments):
    done = capped(script, *arguments)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.fixture
def hard_graph(write):
    return write("\n".join(nx.generate_edgelist(nx.random_regular_graph(3, 400, seed=1), data=False)))


@pytest.mark.parametrize("megabytes", [3, 11, 22, 600])
def test_solve_gives_bounds(hard_graph, megabytes):
    script = f"""
        graph = ent.read(sys.argv[1])
        with room_for({megabytes}):
            solution = ent.solve(graph, 1.5, threads=2)
        assert ent.verify(graph, solution.certificate).upper == solution.upper
        print(solution)
    """
    assert "entanglement between" in output_of(script, hard_graph)


@pytest.mark.parametrize("megabytes", [3, 11, 22])
def test_the_command_gives_bounds(hard_graph, megabytes):
    script = f"""
        with room_for({megabytes}):
            main(["solve", sys.argv[1], "--time-limit", "1.5", "--threads", "2"])
    """
    assert "entanglement between" in output_of(script, hard_graph)


@pytest.mark.parametrize("kind", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_a_growing_search_is_stopped_before_an_allocation_fails(kind):
    script = f"""
        held = []

        def grow():
            while True:
                held.append(bytes(1 << 18))
                yield

        with room_for(64, resource.{kind}):
            scheduler = Scheduler(lambda: False)
            scheduler.add(grow())
            with contextlib.suppress(MemoryError):
                scheduler.run_here(100)
        print(len(held) / 4)
    """
    assert float(output_of(script)) == pytest.approx(64 * 7 / 8, abs=3)


@pytest.mark.parametrize(("megabytes", "expected"), [(22, 0), (300, 1), (600, 2), (2000, 3)])
def test_only_threads_with_ample_room_start(megabytes, expected):
    script = f"""
        with room_for({megabytes}):
            scheduler = Scheduler(lambda: False)
            scheduler.add(iter(lambda: None, "never"))
            scheduler.start(3)
            print(threading.active_count() - 1)
            scheduler.stop(patience=100)
    """
    assert int(output_of(script)) == expected


def test_a_kernel_that_gets_no_memory_raises():
    script = """
        from entanglement.graph.core import digraph_of
        from entanglement.solver.exact.traps import TrapSearch
        from entanglement.solver.steps import finish
        search = TrapSearch(digraph_of(ent.generate("grid", 12, 12)), 9, memory=1 << 40)
        try:
            with room_for(4):
                finish(search.run(1 << 60))
        except MemoryError as error:
            print(error)
    """
    assert "bad_alloc" in output_of(script)


def test_an_error_that_numpy_leaves_unset_is_a_lack_of_memory():
    script = """
        from entanglement.solver.runtime import agenda

        def fail(*_):
            raise SystemError("error return without exception set")

        agenda.offer_degree = fail
        with room_for(100):
            print(ent.solve(ent.generate("grid", 12, 12)).stopped)
    """
    assert output_of(script) == "memory limit\n"


def test_without_a_cap_such_an_error_is_not_hidden(monkeypatch):
    def fail(*_):
        raise SystemError("a fault")

    monkeypatch.setattr(agenda.Component, "record", fail)
    with pytest.raises(SystemError, match="a fault"):
        ent.solve(ent.generate("grid", 12, 12))


def test_the_default_memory_limit_is_a_quarter_of_the_room():
    script = """
        from entanglement.solver.runtime.budget import default_memory_limit
        with room_for(200):
            print(default_memory_limit() / 2**20)
    """
    assert float(output_of(script)) == pytest.approx(50, abs=1)


def test_a_search_loads_no_library(hard_graph):
    script = """
        graphs = ent.read(sys.argv[1]), ent.generate("grid", 30, 30)
        loaded = set(sys.modules)
        for graph in graphs:
            ent.solve(graph, 1)
        print(*set(sys.modules) - loaded)
    """
    assert output_of(script, hard_graph).split() == []


@pytest.mark.parametrize(
    ("megabytes", "code", "error"), [(3, 2, "error: there is not enough memory\n"), (60, 0, "")], ids=["none", "one"]
)
def test_count_with_room_for_few_threads(write, megabytes, code, error):
    script = f"""
        import entanglement.batch.count_and_pick
        with room_for({megabytes}):
            main(["count", *sys.argv[1:], "--threads", "16", "--json", "-q"])
    """
    files = [write("C~\n" * 1000, f"{number}.g6") for number in range(16)]
    done = capped(script, *files)
    assert (done.returncode, done.stderr) == (code, error)
    assert ('"3": 16000' in done.stdout) == (code == 0)
