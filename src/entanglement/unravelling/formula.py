"""A tree with back edges, written as a formula of the modal mu-calculus."""

import json
from dataclasses import dataclass, field

from entanglement.base.errors import TooLarge
from entanglement.base.text import printable
from entanglement.graph.labels import Label

_LONGEST_EXPANSION = 50_000_000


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


def write_formula(nodes: list[Node], labels: bool, expand: bool) -> str:
    if expand:
        _require_short_expansion(nodes, labels)
    written = []
    todo: list[str | int] = [0]
    while todo:
        item = todo.pop()
        if isinstance(item, str):
            written.append(item)
        else:
            todo += reversed(_pieces(nodes, item, labels, expand))
    return "".join(written)


def _pieces(nodes: list[Node], number: int, labels: bool, expand: bool) -> list[str | int]:
    """One node's formula, with its children's numbers in the places of theirs."""
    node = nodes[number]
    operands: list[str | int] = [f"X{nodes[target].variable + 1}" for target in node.back_edges]
    operands += node.children
    pieces: list[str | int]
    if expand:
        pieces = [piece for operand in operands for piece in ("◇", operand, " ∧ ")]
        pieces += ["□(", *_joined(operands, " ∨ "), ")"] if operands else ["□⊥"]
    else:
        pieces = ["∇{", *_joined(operands, ", "), "}"]
    if labels:
        pieces.insert(0, printable(json.dumps(str(node.vertex), ensure_ascii=False)) + " ∧ ")
    if node.binds:
        pieces.insert(0, f"νX{node.variable + 1}.")
    return ["(", *pieces, ")"] if expand and number else pieces


def _joined(operands: list[str | int], separator: str) -> list[str | int]:
    return [piece for operand in operands for piece in (separator, operand)][1:]


def _require_short_expansion(nodes: list[Node], labels: bool) -> None:
    length = [0] * len(nodes)
    for number in reversed(range(len(nodes))):
        pieces = _pieces(nodes, number, labels, expand=True)
        length[number] = sum(len(piece) if isinstance(piece, str) else length[piece] for piece in pieces)
        if length[number] > _LONGEST_EXPANSION:
            raise TooLarge(f"written out without ∇, the formula has more than {_LONGEST_EXPANSION:,} characters")
