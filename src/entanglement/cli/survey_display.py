"""What a survey says on standard error: remarks, one progress bar on a terminal, and the closing tally."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from entanglement.base.errors import FormatError
from entanglement.base.text import printable
from entanglement.batch.surveys.run import Observer, Row
from entanglement.cli.output import complain, remark


class Display(Observer):
    def __init__(self, files: int) -> None:
        self.exact = self.open = self.broken = 0
        self._files = files
        self._bar: Any = None
        self._lock = threading.RLock()

    def __enter__(self) -> Display:
        if self._files > 1:
            self._shown_bar()
        return self

    def __exit__(self, *_error: object) -> None:
        with self._lock:
            self._files = 0
            if self._bar is not None:
                self._bar.close()

    def _shown_bar(self) -> Any:
        """One file gets only a line with its bounds, and only if its search takes a while."""
        if self._bar is None and self._files and sys.stderr.isatty():
            from tqdm import tqdm

            files = "{n_fmt}/{total_fmt} files |{bar:20}| " if self._files > 1 else ""
            self._bar = tqdm(total=self._files, bar_format=files + "{desc} [{elapsed}]", leave=False)
        return self._bar

    @contextmanager
    def _above_the_bar(self) -> Iterator[None]:
        with self._lock:
            if self._bar is not None:
                self._bar.clear()
            yield
            if self._bar is not None:
                self._bar.refresh()

    def remark(self, text: str) -> None:
        with self._above_the_bar():
            remark(f"note: {text}")

    def unreadable(self, error: FormatError) -> None:
        self.broken += 1
        with self._above_the_bar():
            complain(str(error))

    def file_done(self) -> None:
        with self._lock:
            if self._bar is not None:
                self._bar.update()

    def progress(self, name: str, lower: int, upper: int) -> None:
        with self._lock:
            if (bar := self._shown_bar()) is not None:
                bar.set_description_str(f"between {lower} and {upper}: {printable(name)}")

    @contextmanager
    def showing(self, row: Row) -> Iterator[None]:
        self.exact += row.fields["exact"]
        self.open += not row.fields["exact"]
        if row.answer.started_from:
            lower, upper = row.answer.started_from
            known = f"value {lower}" if lower == upper else f"bounds {lower}..{upper}"
            self.remark(f"{row.name}: started from the stored {known}")
        with self._above_the_bar():
            yield

    def tally(self) -> str:
        return f"{self.exact:,} exact, {self.open:,} open, {self.broken:,} unreadable"
