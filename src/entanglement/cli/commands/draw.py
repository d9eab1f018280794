"""`draw`: a picture of the proof."""

from __future__ import annotations

from typing import Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.games import exit_code, read_game
from entanglement.cli.inputs import first_graph
from entanglement.cli.output import Exit, live_bounds, live_decided, remark
from entanglement.formats.options import ReadOptions


@click.command(short_help="A picture of the proof.")
@click.argument("file", type=options.FILE)
@options.output
@click.option(
    "-k",
    "k",
    type=click.IntRange(min=0),
    metavar="K",
    help="Draw why K cops do or do not suffice, or a minor of value K.",
)
@click.option(
    "--show",
    type=click.Choice(["proof", "critical", "derived", "superstructure", "winners"]),
    default="proof",
    show_default=True,
    help="The proof, a critical minor, one of the paper's two forests, or who wins a parity game.",
)
@options.searching
@options.reading
def draw(
    file: str, output: str, k: int | None, show: Any, search_options: dict[str, Any], read_options: ReadOptions
) -> Exit:
    """Draw why the graph has its entanglement. OUT ends in .svg, .png, .pdf, .dot, or .tex for TikZ.

    All but DOT need the draw extra.

    \b
    Examples:
      entanglement draw examples/molecules.edges -o molecules.svg
      entanglement draw examples/square.edges -k 2 -o why-not.pdf
      entanglement draw examples/petersen.g6 --show critical -k 4 -o minor.svg
      entanglement draw examples/molecules.edges --show derived -o forest.tex
      entanglement draw examples/arbiter.pg --show winners -o solved.svg
    """
    from entanglement.drawing.layout.graphviz import require_graphviz
    from entanglement.drawing.picture import picture_format
    from entanglement.minors.search import ValueBelowK

    if picture_format(output) != "dot":
        require_graphviz()  # before a long search
    if show == "winners":
        if k is not None:
            raise click.UsageError("-k counts cops, and does not go with --show winners")
        return _draw_winners(file, output, search_options, read_options)
    graph, code = first_graph(file, output, read_options).graph, Exit.DONE
    proof: Any = None
    if show == "critical":
        try:
            with live_bounds(file) as progress:
                minor = ent.critical(graph, k, progress=progress, **search_options)
        except (ValueBelowK, ent.Undecided) as error:
            remark(f"{error}; nothing is drawn")
            return Exit.UNDECIDED if isinstance(error, ent.Undecided) else Exit.NO
        ent.draw(graph, minor).save(output)
        if minor.stopped:
            remark(f"stopped by the {minor.stopped}: the picture shows what was reached")
        return Exit.UNDECIDED if minor.stopped else Exit.DONE
    if show == "proof":
        with live_bounds(file) as progress:
            try:
                limits: dict[str, Any] = {**search_options, "progress": progress}
                proof = ent.solve(graph, **limits) if k is None else ent.decide(graph, k, **limits)
            except ent.Undecided as undecided:
                remark(str(undecided))
                proof, code = undecided.certificate, Exit.UNDECIDED
    ent.draw(graph, proof, show=show).save(output)
    return code


def _draw_winners(file: str, output: str, search_options: dict[str, Any], read_options: ReadOptions) -> Exit:
    options.refuse_overwriting(file, output)
    game = read_game(file, read_options)
    with live_decided(file) as progress:
        solution = ent.solve_parity(game, progress=progress, **search_options)
    remark(f"{file}: {solution}")
    ent.draw(game, solution).save(output)
    return exit_code(solution)
