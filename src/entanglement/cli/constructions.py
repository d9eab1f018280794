"""`unravel` and `generate`."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, live_bounds, report, write_data
from entanglement.formats.options import ReadOptions
from entanglement.limits import MOST_UNRAVELLED

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading

_FORMAT_OF_EXTENSION = {".g6": "graph6", ".s6": "sparse6", ".d6": "digraph6", ".dot": "dot", ".gv": "dot"}


@click.command(short_help="A fixed-point formula with few variables.")
@click.argument("file")
@click.option("--start", metavar="VERTEX", help="Where to unravel from.  [default: the first vertex]")
@click.option("--labels", is_flag=True, help="Name each vertex in the formula, as a proposition.")
@click.option("--expand", is_flag=True, help="Write ∇{φ, ψ} out as ◇φ ∧ ◇ψ ∧ □(φ ∨ ψ).")
@click.option(
    "--max-size",
    type=click.IntRange(min=1),
    default=MOST_UNRAVELLED,
    show_default=True,
    metavar="N",
    help="Refuse a tree with more nodes and back edges.",
)
@options.as_json
@options.searching
@options.reading
def unravel(
    file: str,
    start: str | None,
    labels: bool,
    expand: bool,
    max_size: int,
    as_json: bool,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Print a modal mu-calculus formula that describes the graph from one vertex, up to bisimulation.

    It uses no more variable names than there are cops in the best strategy found.

    \b
    Example:
      entanglement unravel examples/loops.dot --start entry --labels
    """

    def answer(reading: Reading) -> Exit:
        matching = (v for v in reading.graph.vertices if start is None or str(v) == start)
        for vertex in matching:
            with live_bounds(reading.name) as progress:
                tree = ent.unravel(reading.graph, vertex, max_size=max_size, progress=progress, **search_options)
            formula = tree.formula(labels=labels, expand=expand)
            fields = {"start": str(vertex), "feedback": tree.feedback, "cops": tree.cops, "exact": tree.exact}
            report(reading, as_json, f"{tree}\n{formula}".__str__, **fields, formula=formula)
            return Exit.DONE
        raise ent.FormatError(
            file, None, f"the graph has no vertex {'to start from' if start is None else repr(start)}"
        )

    return Inputs([file], read_options).answer_each(answer)


@click.command(short_help="Write a sample graph.")
@click.argument("family")
@click.argument("parameters", nargs=-1)
@click.option("--seed", type=click.IntRange(min=0), default=0, metavar="N", help="Picks the random graph of zeta2.")
@click.option(
    "--format",
    "format_name",
    type=click.Choice(["edgelist", *dict.fromkeys(_FORMAT_OF_EXTENSION.values())]),
    help="[default: by the output's extension, else edgelist]",
)
@click.option("-o", "--output", default="-", metavar="PATH", help="[default: standard output]")
def generate(family: str, parameters: tuple[str, ...], seed: int, format_name: str | None, output: str) -> None:
    """Write a member of a family of graphs.

    \b
    Families and their PARAMETERS:
      star N          a centre and N leaves
      path N          N vertices in a row
      cycle N         N vertices in a ring
      molecule N [0]  two glue points and N dead points; 0 leaves out the edge between the two
      3C [xyz]        a triangle with outside neighbours; xxz or xxx identifies them
      AC [xy]         a square with two outside neighbours; xx identifies them
      zeta2 N         a random connected graph of entanglement at most 2 on N vertices
      complete N
      grid M N
      torus M N       directed

    \b
    Examples:
      entanglement generate torus 3 4 | entanglement solve -
      entanglement generate zeta2 100000 --seed 7 -o big.edges
    """
    from entanglement.formats.writers import WRITERS

    values = [int(text) if text.isdecimal() and len(text) < 30 else text for text in parameters]
    format_name = format_name or _FORMAT_OF_EXTENSION.get(os.path.splitext(output)[1].lower(), "edgelist")
    write_data(WRITERS[format_name](ent.generate(family, *values, seed=seed)), output)
