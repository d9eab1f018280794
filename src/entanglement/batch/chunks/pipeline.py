"""Commands joined by pipes, which never outlive the run that started them."""

from __future__ import annotations

import os
import shlex
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any

from entanglement.base.errors import BatchError
from entanglement.base.text import excerpt
from entanglement.batch.job import Checker
from entanglement.batch.judging import SECONDS_BETWEEN_CHECKS

# It leads the commands' process group, and ends the group when its input closes: even if we are killed outright.
_GUARD = ("/bin/sh", "-c", "read line; kill -s KILL 0")


class Pipeline:
    def __init__(self, commands: Sequence[Sequence[str]], stack: ExitStack) -> None:
        self._commands = commands
        self._stages: list[tuple[subprocess.Popen[bytes], IO[bytes]]] = []
        self._group: int | None = None
        if os.name == "posix" and os.path.exists(_GUARD[0]):
            self._group = stack.enter_context(subprocess.Popen(_GUARD, stdin=subprocess.PIPE, process_group=0)).pid
        self.output: Any = None
        for command in commands:
            self._start(command, stack)

    def _start(self, command: Sequence[str], stack: ExitStack) -> None:
        errors = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        source = self.output or subprocess.DEVNULL
        try:
            process = subprocess.Popen(
                command, stdin=source, stdout=subprocess.PIPE, stderr=errors, process_group=self._group
            )
        except (OSError, ValueError) as error:
            raise BatchError(f"cannot run {command[0]!r}: {getattr(error, 'strerror', error)}") from None
        self._stages.append((process, errors))
        stack.enter_context(process)
        stack.callback(self.kill)
        if self.output:
            self.output.close()
        self.output = process.stdout

    def kill(self) -> None:
        if self._group:
            with suppress(OSError):
                os.killpg(self._group, signal.SIGKILL)
        for process, _ in self._stages:
            process.kill()

    def remarks(self, stage: int) -> str:
        """The start of what a command wrote to standard error."""
        errors = self._stages[stage][1]
        errors.seek(0)
        return errors.read(1000).decode(errors="replace").strip()

    def wait(self) -> None:
        # A later command that fails makes the earlier ones fail too, so it is the one to report.
        for stage in reversed(range(len(self._stages))):
            if code := self._stages[stage][0].wait():
                said = self.remarks(stage).partition("\n")[0]
                how = f"exit code {code}" if code > 0 else f"signal {-code}"
                command = shlex.join(self._commands[stage])
                raise BatchError(f"`{command}` failed with {how}" + f": {excerpt(said)}" * bool(said))


@contextmanager
def running(commands: Sequence[Sequence[str]], check: Checker) -> Iterator[Pipeline]:
    """A thread calls `check`, since the reader of a silent command cannot."""
    check()
    with ExitStack() as stack:
        pipeline, finished = Pipeline(commands, stack), threading.Event()

        def watch() -> None:
            try:
                while not finished.wait(SECONDS_BETWEEN_CHECKS):
                    check()
            except Exception:
                pipeline.kill()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        stack.callback(watcher.join)
        stack.callback(finished.set)
        yield pipeline
