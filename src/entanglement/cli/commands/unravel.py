"""`unravel`: a fixed-point formula for a graph."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.base.limits import MOST_UNRAVELLED
from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, live_bounds, remark
from entanglement.cli.tables import Results
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading


@click.command(short_help="A fixed-point formula with few variables.")
@click.argument("file", type=options.FILE)
@click.option("--start", metavar="VERTEX", help="Where to unravel from.  [default: the first vertex]")
@click.option("--equations", is_flag=True, help="Name each repeated subformula once. This is far shorter.")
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
    equations: bool,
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
    Examples:
      entanglement unravel examples/loops.dot --start entry --labels
      entanglement unravel examples/arbiter.pg --equations
    """
    from entanglement.unravelling.formula import advice_on_length
    from entanglement.unravelling.tree import is_repetitive

    def answer(reading: Reading) -> Exit:
        matching = (v for v in reading.graph.vertices if start is None or str(v) == start)
        for vertex in matching:
            with live_bounds(reading.name) as progress:
                tree = ent.unravel(
                    reading.graph, vertex, equations=equations, max_size=max_size, progress=progress, **search_options
                )
            formula = tree.formula(labels=labels, expand=expand)
            fields = {"start": str(vertex), "feedback": tree.feedback, "cops": tree.cops, "exact": tree.exact}
            Results(as_json).report(reading, f"{tree}\n{formula}".__str__, **fields, formula=formula)
            if isinstance(tree, ent.Unravelling) and is_repetitive(tree):
                remark(f"note: the formula has {len(formula):,} characters; {advice_on_length()}")
            return Exit.DONE
        raise ent.FormatError(
            file, None, f"the graph has no vertex {'to start from' if start is None else repr(start)}"
        )

    return Inputs([file], read_options).answer_each(answer)
