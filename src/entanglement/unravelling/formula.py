"""A tree with back edges, written as a formula of the modal mu-calculus."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from entanglement.base.audience import option
from entanglement.base.errors import TooLarge
from entanglement.base.text import counted, printable, show
from entanglement.graph.labels import Label

_LONGEST_EXPANSION = 50_000_000
# Text, or the number of a subformula.
Piece: TypeAlias = str | int


@dataclass(slots=True)
class Node:
    """`variable` numbers the cop who lands here, or is -1. `in_use` marks those that its subtree returns to."""

    vertex: Label
    children: list[int] = field(default_factory=list)
    back_edges: list[int] = field(default_factory=list)
    variable: int = -1
    in_use: int = 0

    @property
    def binds(self) -> bool:
        return self.variable >= 0 and bool(self.in_use >> self.variable & 1)


def heading(start: Label, feedback: int, cops: int, exact: bool) -> str:
    team = counted(cops, "cop") + ("" if exact else " (an upper bound: fewer may be enough)")
    return f"from {show(start)}: feedback {feedback}, by a strategy for {team}"


def advice_on_length() -> str:
    return f"{option('equations', True)} writes each repeated subformula only once"


def write_formula(nodes: list[Node], labels: bool, expand: bool) -> str:
    if expand:
        _require_short_expansion(nodes, labels)
    return spelled_out(0, lambda number: _pieces(nodes, number, labels, expand))


def spelled_out(number: int, pieces_of: Callable[[int], list[Piece]]) -> str:
    written = []
    todo: list[Piece] = [number]
    while todo:
        item = todo.pop()
        if isinstance(item, str):
            written.append(item)
        else:
            todo += reversed(pieces_of(item))
    return "".join(written)


def _pieces(nodes: list[Node], number: int, labels: bool, expand: bool) -> list[Piece]:
    node = nodes[number]
    variables = [nodes[target].variable for target in node.back_edges]
    return cover(node.vertex, node.variable if node.binds else -1, variables, node.children, labels, expand, not number)


def cover(
    vertex: Label,
    bound: int,
    variables: Sequence[int],
    parts: Sequence[int],
    labels: bool,
    expand: bool,
    is_whole: bool,
) -> list[Piece]:
    """The formula of one vertex, whose successors are `variables` and `parts`. It binds `bound`, unless that is -1."""
    operands: list[Piece] = [f"X{variable + 1}" for variable in variables]
    operands += parts
    pieces: list[Piece]
    if expand:
        pieces = [piece for operand in operands for piece in ("◇", operand, " ∧ ")]
        pieces += ["□(", *_joined(operands, " ∨ "), ")"] if operands else ["□⊥"]
    else:
        pieces = ["∇{", *_joined(operands, ", "), "}"]
    if labels:
        pieces.insert(0, printable(json.dumps(str(vertex), ensure_ascii=False)) + " ∧ ")
    if bound >= 0:
        pieces.insert(0, f"νX{bound + 1}.")
    return ["(", *pieces, ")"] if expand and not is_whole else pieces


def _joined(operands: list[Piece], separator: str) -> list[Piece]:
    return [piece for operand in operands for piece in (separator, operand)][1:]


def _require_short_expansion(nodes: list[Node], labels: bool) -> None:
    length = [0] * len(nodes)
    for number in reversed(range(len(nodes))):
        pieces = _pieces(nodes, number, labels, expand=True)
        length[number] = sum(len(piece) if isinstance(piece, str) else length[piece] for piece in pieces)
        if length[number] > _LONGEST_EXPANSION:
            raise TooLarge(
                f"written out without ∇, the formula has more than {_LONGEST_EXPANSION:,} characters; "
                + advice_on_length()
            )
