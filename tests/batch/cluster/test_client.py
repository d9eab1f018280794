"""A real Dask cluster on the loopback interface."""

import json
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import warnings
from contextlib import ExitStack, contextmanager

import dask
import distributed
import networkx as nx
import pytest
from background import interrupted, items_done, silent_generator_running, started, wait_until

import entanglement as ent

from support import COMMAND, nauty, run

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
WITHOUT_THE_PACKAGE = """
import sys
class Hiding:
    def find_spec(name, *_):
        if name == "entanglement":
            raise ModuleNotFoundError("No module named 'entanglement'")
sys.meta_path.insert(0, Hiding)
"""
ANOTHER_DASK = (
    "import distributed.versions as v; real = v.get_package_info; "
    "v.get_package_info = lambda packages: dict.fromkeys(real(packages), '2020.1.0')"
)
DEAF_SCHEDULER = "; import distributed; distributed.Scheduler.add_client = lambda self, comm, **_: comm.abort()"
BROKEN_WORKER = "; import entanglement.batch.cluster.task as task; task._run_on_worker = None"
# The search reports its memory limit as a bound on 23 vertices, and kills its process on 24.
FAULTY_SEARCH = """
import os, entanglement.batch.judging as judging
def entanglement(graph, real=judging.entanglement, **limits):
    if graph.vertex_count == 23:
        raise judging.Undecided(0, limits["memory_limit"], "memory limit")
    return os.kill(os.getpid(), 9) if graph.vertex_count == 24 else real(graph, **limits)
judging.entanglement = entanglement
"""


class LocalCluster:
    """A scheduler that gives a task up when it has killed one worker. `prelude` is run first by a new process."""

    def __init__(self, stack, folder, prelude):
        self._stack, self._folder, info = stack, folder, folder / "scheduler.json"
        self.scheduler = self._start(prelude, "scheduler", "--port", 0, "--scheduler-file", info)
        wait_until(lambda: info.exists() and info.read_text().rstrip().endswith("}"))
        self.address = json.loads(info.read_text())["address"]

    def _start(self, prelude, *arguments):
        (self._folder / "sitecustomize.py").write_text(prelude)
        path = os.pathsep.join([str(self._folder), *filter(None, [os.environ.get("PYTHONPATH")])])
        env = os.environ | {"PYTHONPATH": path, "DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "0"}
        options = {"stderr": subprocess.DEVNULL, "cwd": self._folder, "env": env}
        return self._stack.enter_context(started(sys.executable, "-m", "dask", *arguments, *LOCAL, **options))

    def add_workers(self, count, *options, prelude=""):
        arguments = ["worker", self.address, "--no-nanny", *(options or ["--nthreads", 1])]
        workers = [self._start(prelude, *arguments) for _ in range(count)]
        with warnings.catch_warnings(action="ignore"), distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=60)
        return workers


@contextmanager
def local_cluster(folder, prelude=WITHOUT_THE_PACKAGE):
    with ExitStack() as stack:
        yield LocalCluster(stack, folder, prelude)


@pytest.fixture
def empty_cluster(tmp_path):
    with local_cluster(tmp_path) as cluster:
        yield cluster


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Of a cluster that the tests leave in good health."""
    with local_cluster(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.add_workers(1, "--nthreads", 2, "--memory-limit", 800_000_000, prelude=FAULTY_SEARCH)
        yield cluster.address


def complaint(address):
    done = run("count", "-q", "--scheduler", address, stdin=b"C~\n", timeout=50)
    assert (done.returncode, len(done.err.splitlines())) == (2, 1), done.err
    return done.err


def test_a_worker_dies_in_mid_run(empty_cluster, long_job, tmp_path):
    address, workers = empty_cluster.address, empty_cluster.add_workers(2)
    (path, expected), checkpoint = long_job, tmp_path / "state.json"
    arguments = ["count", "--json", "--scheduler", address, "--checkpoint", checkpoint, path]
    with started(*COMMAND, *arguments, stdout=subprocess.PIPE, text=True) as client:
        wait_until(lambda: items_done(checkpoint))
        workers[0].kill()
        assert items_done(checkpoint) < 30_000
        assert client.communicate(timeout=200)[0] == expected["count"]


def test_the_client_dies_and_resumes(address, long_job, tmp_path):
    (path, expected), checkpoint = long_job, tmp_path / "state.json"
    arguments = ["pick", "-k", ":4", "--scheduler", address, "--checkpoint", checkpoint]
    interrupted(arguments, path, checkpoint, signal.SIGKILL)
    assert run(*arguments, stdin=path.read_bytes()).out == expected["pick"]


def test_generators_graphs_and_failures_on_a_cluster(address):
    generator = ent.GeneratorParts([nauty("geng"), "-c", "7"], parts=4)
    assert ent.count(generator, scheduler=address) == ent.count(generator)
    assert ent.count([nx.petersen_graph(), nx.dodecahedral_graph()], scheduler=address).counts == {5: 1, 7: 1}
    with pytest.raises(ent.BatchError, match="failed with exit code"):
        ent.count(ent.GeneratorParts([nauty("geng"), "--no-such-option"]), scheduler=address)


def test_an_unreachable_scheduler():
    with socket.socket() as ours:  # bound, so that nothing else is there, but not listening
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        assert f"cannot reach a Dask scheduler at {address}" in complaint(address)


def test_a_worker_speaks_to_the_audience_of_its_client(address):
    line = b":~~~~~~~~\n"
    assert "--limit vertices=N" in run("count", "--scheduler", address, stdin=line).err
    with pytest.raises(ent.FormatError, match=r"limits=Limits\(vertices=N\)"):
        ent.count([line], scheduler=address)


def test_the_calling_program_is_left_as_it_was(address):
    def state():
        loggers = map(logging.getLogger, ["distributed", "distributed.client", "asyncio"])
        settings = [(logger.level, logger.filters[:], logger.handlers[:]) for logger in loggers]
        return settings, warnings.filters[:], repr(dask.config.config), signal.getsignal(signal.SIGINT)

    before, threads = state(), set(threading.enumerate())
    lines = ent.pick(["C~"], scheduler=address)
    assert next(lines) == "C~"
    with pytest.raises(UserWarning, match="our own"), warnings.catch_warnings():
        warnings.filters[1:] = [("error", None, Warning, None, 0)]
        warnings.warn("our own", stacklevel=1)
    with pytest.raises(ValueError, match="No clients found"):
        distributed.default_client()
    lines.close()
    assert state() == before
    wait_until(lambda: all(thread in threads or "Dask-Offload" in thread.name for thread in threading.enumerate()))


def test_dask_does_not_warn_of_a_large_graph(address):
    env = os.environ | {"DASK_DISTRIBUTED__ADMIN__LARGE_GRAPH_WARNING_THRESHOLD": "1B"}
    done = run("count", "-q", "--scheduler", address, stdin=b"C~\n", env=env)
    assert (done.returncode, done.err) == (0, "")


def test_the_default_memory_limit_follows_the_worker(address):
    def limit(**options):
        return ent.count([nx.path_graph(23)], scheduler=address, **options).undecided_graphs[0].upper

    assert (limit(), limit(memory_limit=12345)) == (800_000_000 // 4 // 2, 12345)


def test_a_graph_that_kills_its_worker_is_undecided(empty_cluster, write):
    empty_cluster.add_workers(2, prelude=FAULTY_SEARCH)
    lines = b"".join(nx.to_graph6_bytes(nx.cycle_graph(n), header=False) for n in (25, 24, 26, 4))
    generator = ent.GeneratorParts(["cat", write(lines.decode())], parts=1)
    census = ent.count(generator, scheduler=empty_cluster.address)
    assert (census.counts, [graph[1:] for graph in census.undecided_graphs]) == ({2: 1, 3: 2}, [(0, 24)])
    assert "line 2" in census.undecided_graphs[0].place


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_generator_on_a_worker_ends_with_its_client(how, address, tmp_path):
    with silent_generator_running(tmp_path, "--scheduler", address) as client:
        client.send_signal(how)
        assert client.communicate(timeout=60)[1] == ("error: interrupted\n" if how == signal.SIGINT else "")


@pytest.mark.parametrize("how", [signal.SIGSTOP, signal.SIGKILL])
def test_a_scheduler_that_freezes_or_dies_in_mid_run(how, empty_cluster, tmp_path):
    empty_cluster.add_workers(1)
    with silent_generator_running(tmp_path, "--scheduler", empty_cluster.address) as client:
        empty_cluster.scheduler.send_signal(how)
        (line,) = client.communicate(timeout=50)[1].splitlines()
        assert client.returncode == 2
        assert f"lost the Dask scheduler at {empty_cluster.address}" in line
        empty_cluster.scheduler.send_signal(signal.SIGCONT)


@pytest.mark.parametrize(
    ("prelude", "cause"),
    [(WITHOUT_THE_PACKAGE, "lacks the package"), (ANOTHER_DASK + BROKEN_WORKER, "has Dask 2020.1.0")],
    ids=["package", "dask"],
)
def test_an_unfit_worker(prelude, cause, empty_cluster):
    (worker,) = empty_cluster.add_workers(1, prelude=prelude)
    assert f"a worker of the scheduler at {empty_cluster.address} {cause}" in complaint(empty_cluster.address)
    assert worker.poll() is None


def test_another_dask_that_works_is_no_error(empty_cluster):
    empty_cluster.add_workers(1, prelude=ANOTHER_DASK)
    assert ent.count(["Bw"], scheduler=empty_cluster.address).counts == {2: 1}


def test_a_scheduler_with_another_dask(tmp_path):
    with local_cluster(tmp_path, ANOTHER_DASK + DEAF_SCHEDULER) as cluster:
        assert f"error: the scheduler at {cluster.address} has Dask 2020.1.0" in complaint(cluster.address)


# The search kills its process on 24 vertices.
DEADLY_SURVEY = """
import os, entanglement.batch.surveys.task as task
def solve_within(graph, *arguments, real=task.solve_within):
    return os.kill(os.getpid(), 9) if graph.vertex_count == 24 else real(graph, *arguments)
task.solve_within = solve_within
"""


def test_a_survey_names_the_graph_that_kills_its_workers(empty_cluster, tmp_path):
    empty_cluster.add_workers(3, prelude=DEADLY_SURVEY)
    (games := tmp_path / "games").mkdir()
    for size in (20, 24, 28):
        nx.write_edgelist(nx.cycle_graph(size), games / f"{size}.edges", data=False)
    with pytest.warns(ent.FormatWarning, match="24.edges: this graph kills its worker"):
        rows = ent.survey(games, scheduler=empty_cluster.address, certificates=tmp_path / "proofs")
    assert [(row["upper"], row["stopped"]) for row in rows] == [(3, None), (24, "dead worker"), (3, None)]
    assert sorted(os.listdir(tmp_path / "proofs/games")) == ["20.edges.json", "28.edges.json"]


def test_a_survey_on_a_cluster_saves_while_it_searches(address, tmp_path):
    graph, proof = tmp_path / "hard.edges", tmp_path / "proof.json"
    nx.write_edgelist(nx.random_regular_graph(3, 200, seed=1), graph, data=False)
    with started(*COMMAND, "solve", graph, "--certificate", proof, "--scheduler", address) as client:
        wait_until(proof.exists)
        assert client.poll() is None
    assert ent.verify(ent.read(graph), proof).upper < 100
