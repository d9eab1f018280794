"""`critical`: a least minor that still needs K cops."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, live_bounds, remark, write_data
from entanglement.cli.tables import Results
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading

# The writers quote nothing, so a label must be a number, or a name that is no keyword of DOT.
_PLAIN_LABEL = re.compile(r"0|[1-9][0-9]*|(?!(?i:node|edge|graph|digraph|subgraph|strict)$)[^\W\d]\w*")


@click.command(short_help="A least minor that still needs K cops.")
@options.files
@click.option("-k", "k", type=click.IntRange(min=0), metavar="K", help="The minor's value.  [default: the graph's]")
@click.option("--seed", type=click.IntRange(min=0), default=0, metavar="N", help="Another may find another minor.")
@click.option(
    "--to",
    "format_name",
    type=click.Choice(["graph6", "sparse6", "digraph6", "edgelist", "dot"]),
    help="Print only the minors, in this format.",
)
@options.as_json
@options.searching
@options.reading
def critical(
    files: tuple[str, ...],
    k: int | None,
    seed: int,
    format_name: str | None,
    as_json: bool,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Shrink each graph to a minor of entanglement K, whose value falls with every deletion or contraction of an edge.

    A digraph or a graph with loops is shrunk to a directed subgraph. Exits with 1 if the value is below K, and with 3
    at a limit, where it prints the smallest minor reached.

    \b
    Examples:
      entanglement critical examples/petersen.g6
      entanglement critical -k 4 --to graph6 examples/petersen.g6 | entanglement pick --critical
    """
    from entanglement.minors.search import ValueBelowK

    if format_name and as_json:
        raise click.UsageError("give either --to or --json")
    inputs, written = Inputs(files, read_options), 0

    def answer(reading: Reading) -> Exit:
        nonlocal written
        if written and format_name == "edgelist":
            raise click.UsageError("an edge list holds one graph; for several, choose another format with --to")
        try:
            with live_bounds(reading.name) as progress:
                minor = ent.critical(reading.graph, k, seed, progress=progress, **search_options)
        except (ValueBelowK, ent.Undecided) as error:
            stopped = error.reason if isinstance(error, ent.Undecided) else None
            inputs.interrupted = stopped == "interrupt"
            if format_name:
                remark(f"{reading.name}: {error}")
            else:
                Results(as_json).report(reading, error.__str__, k=k, minor=None, critical=False, stopped=stopped)
            return Exit.UNDECIDED if stopped else Exit.NO
        inputs.interrupted = minor.stopped == "interrupt"
        if format_name:
            _write(reading, minor, format_name)
            written += 1
        else:
            fields = {"minor": _record(minor), "critical": minor.proved_critical, "stopped": minor.stopped}
            Results(as_json).report(reading, minor.__str__, k=minor.k, **fields)
        return Exit.UNDECIDED if minor.stopped else Exit.DONE

    return inputs.answer_each(answer)


def _record(minor: ent.Minor) -> dict[str, Any]:
    return {"directed": minor.graph.directed, "edges": minor.graph.edges(), "branches": list(minor.branches.values())}


def _write(reading: Reading, minor: ent.Minor, format_name: str) -> None:
    from entanglement.formats.writers import WRITERS
    from entanglement.graph.core import edge_arrays, from_numbers

    graph, names = minor.graph, set(map(str, minor.graph.vertices))
    is_plain = len(names) == graph.vertex_count and all(map(_PLAIN_LABEL.fullmatch, names))
    if format_name in ("edgelist", "dot") and not is_plain:
        remark(f"note: {reading.name}: some labels are not plain names, so numbers are written; --json keeps them")
        graph = from_numbers(range(graph.vertex_count), *edge_arrays(graph), graph.directed)
    if minor.stopped:
        doubt = (
            f"has the value {minor.k}; the graph's may be higher" if minor.proved_critical else "may not be critical"
        )
        remark(f"note: {reading.name}: stopped by the {minor.stopped}: the minor {doubt}")
    write_data(WRITERS[format_name](graph), "-")
