"""The scheduler reads a clock that only the tasks move, so the machine's load changes no share."""

import itertools
import threading
from types import SimpleNamespace

import pytest

from entanglement.solver.runtime import scheduler as scheduler_module
from entanglement.solver.runtime.scheduler import Scheduler

FOREVER = 60  # seconds; only a failing test waits so long
TICK = 1 / 64  # adds up without rounding


class Log(list):
    """The names of the tasks, in the order of their steps."""

    now = 0.0

    def task(self, name, steps=None, seconds=TICK):
        for _ in itertools.islice(itertools.count(), steps):
            self.now += seconds
            self.append(name)
            yield


@pytest.fixture
def log(monkeypatch):
    log = Log()
    monkeypatch.setattr(scheduler_module, "time", SimpleNamespace(monotonic=lambda: log.now))
    return log


@pytest.fixture
def scheduler():
    scheduler = Scheduler(lambda: False)
    yield scheduler
    scheduler.stop(FOREVER)


def once(action):
    action()
    yield


@pytest.mark.parametrize("weight", [1, 3, 0.25])
def test_time_is_shared_by_weight(scheduler, log, weight):
    scheduler.add(log.task("plain"))
    scheduler.add(log.task("weighted"), weight=weight)
    scheduler.run_here(1000 * TICK)
    assert len(log) == 1000
    assert log.count("plain") == pytest.approx(1000 / (1 + weight), abs=3)


def test_long_steps_get_fewer_turns(scheduler, log):
    scheduler.add(log.task("short"))
    scheduler.add(log.task("long", seconds=10 * TICK))
    scheduler.run_here(200 * TICK)
    assert (log.count("short"), log.count("long")) == (100, 10)


def test_a_task_of_little_weight_starts_late(scheduler, log, monkeypatch):
    monkeypatch.setattr(scheduler_module, "DELAY_PER_TURN", 10 * TICK)
    scheduler.add(log.task("plain"))
    scheduler.add(log.task("light"), weight=0.25)
    scheduler.run_here(100 * TICK)
    assert log.index("light") == 31


def test_a_task_that_takes_no_time_still_pays_for_its_turns(scheduler, log, monkeypatch):
    monkeypatch.setattr(scheduler_module, "LEAST_CHARGE", TICK / 2)
    scheduler.add(log.task("working"))
    scheduler.add(log.append("waiting") for _ in range(10_000))
    scheduler.run_here(10 * TICK)
    assert log.count("waiting") == pytest.approx(20, abs=2)


def test_a_task_added_later_does_not_make_up_for_the_past(scheduler, log):
    scheduler.add(log.task("early"))
    scheduler.run_here(100 * TICK)
    scheduler.add(log.task("late"))
    scheduler.run_here(20 * TICK)
    assert log[100:].count("late") == 10


def test_an_unwanted_task_is_dropped_for_good(scheduler, log):
    scheduler.add(log.task("kept", 20))
    scheduler.add(log.task("dropped"), wanted=lambda: len(log) != 6)
    scheduler.add(log.task("never"), wanted=lambda: False)
    scheduler.run_here(FOREVER)
    assert log == ["kept", "dropped"] * 3 + ["kept"] * 17
    assert scheduler.wait(0)


def test_the_work_ends_when_the_question_is_answered(log):
    scheduler = Scheduler(lambda: len(log) == 7)
    scheduler.add(log.task("endless"))
    scheduler.run_here(3 * TICK)
    assert not scheduler.wait(0)
    scheduler.run_here(FOREVER)
    assert scheduler.wait(0)
    assert len(log) == 7


def test_no_thread_starts_once_the_work_has_ended(scheduler, log, monkeypatch):
    started = []
    monkeypatch.setattr(threading.Thread, "start", lambda thread: started.append(thread))
    scheduler.add(log.task("short", 3))
    scheduler.run_here(FOREVER)
    scheduler.start(4)
    assert (len(log), started) == (3, [])


def test_as_many_tasks_run_at_once_as_there_are_threads(scheduler):
    meeting, threads = threading.Barrier(4, timeout=FOREVER), set()

    def meet():
        threads.add(threading.current_thread())
        meeting.wait()

    for _ in range(12):
        scheduler.add(once(meet))
    scheduler.start(4)
    assert scheduler.wait(FOREVER)
    assert len(threads) == 4
    assert threading.current_thread() not in threads


def test_an_idle_thread_takes_a_task_that_a_running_one_adds(scheduler):
    child_ran, seen = threading.Event(), []

    def parent():
        # Time for the other thread to fall asleep, or wrongly to enter this generator too.
        child_ran.wait(0.05)
        scheduler.add(once(child_ran.set))
        seen.append(child_ran.wait(FOREVER))
        yield

    scheduler.add(parent())
    scheduler.start(2)
    assert scheduler.wait(FOREVER)
    assert seen == [True]


@pytest.mark.parametrize("threads", [1, 2, 8])
def test_tasks_that_add_tasks_all_run_once(scheduler, threads):
    done = []

    def subtree(number):
        yield
        done.append(number)
        if number < 128:
            scheduler.add(subtree(2 * number))
            scheduler.add(subtree(2 * number + 1))

    scheduler.add(subtree(1))
    scheduler.start(threads)
    assert scheduler.wait(FOREVER)
    assert sorted(done) == list(range(1, 256))


@pytest.mark.parametrize("threads", [0, 1, 3])
@pytest.mark.parametrize("kind", [ValueError, MemoryError, KeyboardInterrupt])
def test_an_error_in_a_task_reaches_the_caller(scheduler, log, threads, kind):
    def fail():
        yield
        raise kind("from the task")

    scheduler.add(log.task("endless"))
    scheduler.add(fail())
    with pytest.raises(kind, match="from the task"):
        if threads:
            scheduler.start(threads)
            scheduler.wait(FOREVER)
        else:
            scheduler.run_here(FOREVER)


def test_stop_ends_busy_and_idle_threads(scheduler):
    before, began = set(threading.enumerate()), threading.Event()
    scheduler.add(began.set() for _ in itertools.count())
    scheduler.start(3)
    workers = set(threading.enumerate()) - before
    assert began.wait(FOREVER)
    assert not scheduler.wait(0)
    scheduler.stop(FOREVER)
    assert [worker.is_alive() for worker in workers] == [False] * 3


def test_stop_leaves_a_long_step_behind_and_no_step_follows_it(scheduler):
    began, may_end, steps = threading.Event(), threading.Event(), []

    def slow():
        began.set()
        steps.append(may_end.wait(FOREVER))
        yield
        steps.append("another")

    scheduler.add(slow())
    scheduler.start(1)
    assert began.wait(FOREVER)
    scheduler.stop(patience=0.01)
    assert steps == []
    may_end.set()
    scheduler.stop(FOREVER)
    assert steps == [True]
