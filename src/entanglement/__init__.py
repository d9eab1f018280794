"""Measure the entanglement of a graph, and prove the answer.

>>> import entanglement as ent
>>> pentagon = [(i, (i + 1) % 5) for i in range(5)]
>>> ent.entanglement(pentagon)
3
>>> print(ent.decide(pentagon, k=2))
no: cycle 0 1 2 3 4 has length 5. Above 4, two cops cannot close in from both sides.

The names in ``__all__`` are the whole public surface, and later releases will keep them working.
Every submodule is internal. Start with `solve`, `decide` and `verify`; `as_graph` lists what is
taken as a graph. Any integral type, such as NumPy's or Sage's, goes wherever an integer does.

Results are immutable. Graphs and results can be pickled, to pass them between processes that run
the same version. To keep a result, write its `Certificate`, which every later release reads.
"""

import typing as _typing

__version__ = "0.3.0"

# Names load on first use, which keeps the command's start-up short. __init__.pyi lists the same ones.
_PUBLIC = {
    "batch.census": "Census",
    "batch.chunks.generators": "GeneratorParts",
    "batch.count_and_pick": "count pick",
    "batch.surveys.survey": "survey",
    "certificates.certificate": "Bounds Certificate",
    "certificates.verify.verifier": "verify",
    "drawing.picture": "Picture draw",
    "drawing.page.play": "game_page",
    "base.errors": "BatchError EntanglementError FormatError FormatWarning IllegalCollapse IllegalMove "
    "InvalidCertificate InvalidInput MissingExtra TooLarge UncheckedCertificate Undecided",
    "formats.parity_game": "read_parity",
    "formats.parity_verification": "verify_parity",
    "formats.reading": "read read_all",
    "game.literal": "cops_win",
    "game.rules": "Game Position Trace",
    "graph.adapters": "as_graph",
    "graph.core": "Graph",
    "graph.families": "generate",
    "graph.glue": "GlueGraph",
    "base.limits": "Limits",
    "minors.minor": "Minor",
    "minors.search": "critical",
    "parity.game": "ParityGame",
    "parity.solution": "ParitySolution",
    "parity.solve": "solve_parity",
    "solver.questions": "at_most decide entanglement solve",
    "solver.results": "Decision Solution",
    "strategies.players": "cop_strategy thief_strategy",
    "paper.algebra": "collapse derived_graph in_zeta2 legal_collapse molecule star unit",
    "paper.algorithm": "entanglement_two is_molecule",
    "paper.conditions": "Condition check_condition",
    "paper.expression": "Expression expression",
    "paper.superstructure": "Superstructure superstructure",
    "unravelling.equations": "Equations",
    "unravelling.tree": "Unravelling unravel",
}
_HOME = {name: module for module, names in _PUBLIC.items() for name in names.split()}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> _typing.Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    value = globals()[name] = getattr(import_module(f"{__name__}.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
