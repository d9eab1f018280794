"""`count` and `pick`."""

from __future__ import annotations

from typing import Any

import click

from entanglement.cli import options, tables
from entanglement.cli.output import Exit
from entanglement.cli.sweeping import Run

_files = click.argument("files", nargs=-1, metavar="[FILE...]")
_sweeping = options.bundle(
    "sweep_options",
    dict,
    critical=click.option(
        "--critical", is_flag=True, help="Keep only graphs with no isolated vertex and no edge to spare or contract."
    ),
    skip_invalid=click.option("--skip-invalid", is_flag=True, help="Report a bad line, and go on."),
    generators=click.option(
        "--generator",
        "generators",
        multiple=True,
        metavar="COMMAND",
        help="Let the workers run this on nauty's res/mod parts, with no shell. A second one filters the first.",
    ),
    parts=click.option(
        "--parts", type=click.IntRange(min=1), default=64, show_default=True, metavar="N", help="The mod of res/mod."
    ),
    scheduler=click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster."),
    checkpoint=click.option(
        "--checkpoint", type=click.Path(dir_okay=False), metavar="PATH", help="Keep the progress here, and resume."
    ),
    quiet=click.option("-q", "--quiet", is_flag=True, help="No progress and no final tally."),
)


@click.command(short_help="Tabulate the values of many graphs.")
@_files
@click.option("--by", type=click.Choice(["vertices", "edges"]), multiple=True, help="Split the table; may be repeated.")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@_sweeping
@options.searching
@options.reading
def count(files: tuple[str, ...], by: tuple[str, ...], as_csv: bool, as_json: bool, **settings: Any) -> Exit:
    """Count how many graphs have each entanglement. Reads standard input if no FILE is given.

    \b
    Examples:
      nauty-geng -c 8 | entanglement count
      nauty-geng 5 | nauty-directg | entanglement count --by edges --csv
      entanglement count --generator 'nauty-geng -c 9' --checkpoint nine.json
    """
    from entanglement.batch.census import census_of

    if as_csv and as_json:
        raise click.UsageError("choose one of --csv and --json")
    run = Run(files, {"picking": False}, **settings)
    code = run.to_the_end()
    layout = tables.as_json if as_json else tables.as_csv if as_csv else tables.as_table
    print(layout(census_of(run.tally), tuple(dict.fromkeys(by))))
    return code


@click.command(short_help="Filter graphs by their value.")
@_files
@click.option("-k", "values", metavar="RANGE", help="The values to keep: 2, 2:4, :2 or 3:.")
@click.option("-v", "--invert", is_flag=True, help="Keep the other graphs.")
@_sweeping
@options.searching
@options.reading
def pick(files: tuple[str, ...], values: str | None, invert: bool, **settings: Any) -> Exit:
    """Pass on the graph6-family lines whose entanglement is in RANGE. Reads standard input if no FILE is given.

    For a matching graph in another format, its file's name is printed. With --checkpoint, nothing is printed
    until the whole input is done, so that no line comes twice.

    \b
    Examples:
      nauty-geng -c 9 | entanglement pick -k :2
      nauty-geng -c 8 | entanglement pick -k 4 --critical
      entanglement pick -k 3: examples/*
    """
    from entanglement.batch.job import Values

    if values is None and not settings["sweep_options"]["critical"]:
        raise click.UsageError("Missing option '-k'.")
    question = {"picking": True, "values": Values.parse(":" if values is None else values), "invert": invert}
    return Run(files, question, **settings).to_the_end()
