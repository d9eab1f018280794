"""A command's results as text, as JSON lines, or as one table."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TextIO

import click

from entanglement.base.text import printable
from entanglement.cli import options
from entanglement.cli.output import how_read

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading

# A spreadsheet takes a name for a formula by its start, and for a number or a date unless it looks like a path.
_STAYS_TEXT = re.compile(r"-$|(?![=+\-@\s])(?![\d.]+[eE][-+]?\d+$)(?=.*[./\\]).*[^\W\d_]", re.DOTALL)


class Results:
    def __init__(self, as_json: bool, as_csv: bool = False) -> None:
        if as_json and as_csv:
            raise click.UsageError("give either --json or --csv")
        self.is_text = not (as_json or as_csv)
        self._as_csv = as_csv
        self._has_headings = False

    def report(self, reading: Reading, describe: Callable[[], str], **fields: Any) -> None:
        """The text always says how the graph was read, since direction changes the answer."""
        self.write(reading.fields() | fields, lambda: f"{how_read(reading)}\n{describe()}")

    def write(self, fields: dict[str, Any], describe: Callable[[], str], text_stream: TextIO | None = None) -> None:
        if self.is_text:
            print(describe().rstrip(), file=text_stream, flush=True)
        elif self._as_csv:
            self._write_row(fields | {"file": _as_text(fields["file"])})
        else:
            print(json.dumps(fields), flush=True)

    def _write_row(self, fields: dict[str, Any]) -> None:
        import csv

        table = csv.writer(sys.stdout, lineterminator="\n")
        if not self._has_headings:
            table.writerow(fields)
            self._has_headings = True
        table.writerow(json.dumps(value) if isinstance(value, bool) else value for value in fields.values())
        sys.stdout.flush()


def _as_text(file: str) -> str:
    """With `./` before it, the name is still a path to the same file."""
    file = file if _STAYS_TEXT.match(file) or file.startswith("/") else f"./{file}"
    return printable(file) if "\r" in file or sys.stdout.isatty() else file


results_options = options.bundle(
    "results",
    Results,
    as_json=options.as_json,
    as_csv=click.option("--csv", "as_csv", is_flag=True, help="Print a table, with the keys of --json as its columns."),
)
