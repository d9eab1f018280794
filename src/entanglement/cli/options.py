"""Options that several commands share. Each group reaches the command as one argument."""

from __future__ import annotations

import functools
import os
import re
from collections.abc import Callable
from dataclasses import fields
from typing import Any, TypeAlias

import click

from entanglement.base.limits import Limits
from entanglement.formats.catalog import READERS
from entanglement.formats.options import ReadOptions

Decorator: TypeAlias = Callable[[Callable[..., Any]], Callable[..., Any]]
_LIMIT_NAMES = {field.name.replace("_", "-"): field.name for field in fields(Limits)}


def _amount(text: str, base: int) -> int:
    match = re.fullmatch(r"(\d{1,18}(?:\.\d+)?)\s*(?:([KMGT])(?:I?B)?|B)?", text.strip().upper())
    amount = int(float(match[1]) * base ** " KMGT".index(match[2] or " ")) if match else 0
    if amount < 1:
        raise click.BadParameter(f"{text!r} is not a positive amount such as 5000, 64M or 2G")
    return amount


def _memory(_context: click.Context, _option: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    # Nobody means a few bytes by a small bare number.
    return _amount(f"{text}M" if re.fullmatch(r"\d{1,6}(\.\d+)?", text) else text, 1024)


def _limits(_context: click.Context, _option: click.Parameter, settings: tuple[str, ...]) -> Limits:
    values = {}
    for setting in settings:
        name, _, amount = setting.partition("=")
        if name not in _LIMIT_NAMES:
            raise click.BadParameter(f"{name!r} is not one of {', '.join(_LIMIT_NAMES)}")
        values[_LIMIT_NAMES[name]] = _amount(amount, 1024 if name.endswith("bytes") else 1000)
    return Limits(**values)


def _columns(_context: click.Context, _option: click.Parameter, text: str | None) -> tuple[str, ...] | None:
    import csv

    columns = None if text is None else tuple(next(csv.reader([text.replace("\n", " ")])))
    if columns is not None and len(columns) != 2:
        raise click.BadParameter("give two headings or numbers with a comma between them, as in --columns from,to")
    return columns


def refuse_overwriting(file: str, output: str) -> None:
    if os.path.isfile(file) and os.path.isfile(output) and os.path.samefile(file, output):
        raise click.UsageError(f"writing to {output!r} would destroy the input")


def bundle(name: str, make: Callable[..., Any], **options: Decorator) -> Decorator:
    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(command)
        def bundled(**arguments: Any) -> Any:
            arguments[name] = make(**{key: arguments.pop(key) for key in options})
            return command(**arguments)

        decorated: Callable[..., Any] = bundled
        for option in reversed(options.values()):
            decorated = option(decorated)
        return decorated

    return decorate


_encoding_option = click.option("--encoding", metavar="NAME", help="The text's encoding, such as cp1251.")
_limit_option = click.option(
    "--limit",
    "limits",
    metavar="NAME=N",
    multiple=True,
    callback=_limits,
    help=f"Change a limit on input: {', '.join(_LIMIT_NAMES)}.",
)
reading = bundle(
    "read_options",
    ReadOptions,
    format=click.option(
        "--format",
        type=click.Choice(list(READERS), case_sensitive=False),
        metavar="NAME",
        help=f"Read as this format, whatever the content suggests: {', '.join(READERS)}.",
    ),
    directed=click.option(
        "--directed/--undirected", default=None, help="Take each listed pair as an arc, or as an edge."
    ),
    columns=click.option(
        "--columns",
        metavar="SOURCE,TARGET",
        callback=_columns,
        help="An edge table's two ends, by heading or by number from 1.",
    ),
    header=click.option("--header/--no-header", default=None, help="Whether a table's first row holds headings."),
    encoding=_encoding_option,
    limits=_limit_option,
)
reading_text = bundle("read_options", ReadOptions, encoding=_encoding_option, limits=_limit_option)

searching = bundle(
    "search_options",
    dict,
    time_limit=click.option(
        "--time-limit",
        type=click.FloatRange(min=0),
        default=60,
        show_default=True,
        metavar="SECONDS",
        help="For each graph; inf for none.",
    ),
    memory_limit=click.option(
        "--memory-limit",
        metavar="SIZE",
        callback=_memory,
        help="For the search's tables, such as 500M or 8G.  [default: a quarter of what there is, at most 4G]",
    ),
    threads=click.option("--threads", type=click.IntRange(min=1), metavar="N", help="[default: one for each core]"),
)

scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each graph.")
# This type lets a shell complete file names. It checks nothing, since the readers give better errors.
FILE = click.Path(readable=False)
files = click.argument("files", type=FILE, nargs=-1, required=True, metavar="FILE...")
output = click.option("-o", "--output", required=True, type=click.Path(dir_okay=False), metavar="OUT")
