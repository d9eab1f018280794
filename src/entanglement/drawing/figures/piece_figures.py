"""A plan of guards as the nested pieces that it is. What lies on no cycle is left out.

A piece is a strong component. Its first vertex in the plan's order is its guard, or else it lies in a subproof.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entanglement.base.text import counted
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.figure import Figure, Frame, LinkStyle, NodeStyle
from entanglement.graph.core import Graph, digraph_of
from entanglement.graph.digraph import Digraph, Ints, ints, mask_of, numbers

_MOST_FRAMES = 16
_MOST_SIDE_BY_SIDE = 6
_MOST_GUARDS = 72
_MOST_ON_A_CYCLE = 4
# With more cops, guards that split off next to nothing share a frame.
_MOST_COPS_WITH_OWN_FRAMES = 5
_SHADES = ("#eef5fb", "#d9eaf7")
_METHODS = {
    proofs.BlockTree.kind: "block by block",
    proofs.GatedTable.kind: "from gate to gate",
    proofs.Molecules.kind: "as in a tree",
}

CYCLE_LINK = LinkStyle("one of the last cycles", roles.GREY, 1.2)


class _Piece(NamedTuple):
    """`places` are those in the plan's order, ascending. `cops` counts the guards around it too."""

    cops: int
    places: Ints


def add_pieces(figure: Figure, graph: Graph, board: Board, proof: proofs.Nesting) -> None:
    framer = _Framer(figure, graph, board, proof)
    pieces = framer.pieces(numbers(graph.vertex_count))
    figure.frames = framer.frames(pieces, 0)
    figure.group_meaning = "piece: all its vertices reach each other"
    on_none = graph.vertex_count - sum(len(piece.places) for piece in pieces)
    if any(frame.inner for frame in figure.frames):
        left = "cycle" if graph.directed else "edge"
        figure.caption.append(
            f"Without the guards of a piece, each {left} that is left lies in a piece inside it. "
            "Pieces side by side share their cops."
        )
    if framer.has_reused:
        figure.caption.append(
            "A small piece may split off before the last guards of its frame, and then gets their cops."
        )
    if on_none:
        figure.caption.append(f"Left out, as they lie on no cycle: {on_none:,} of {graph.vertex_count:,} vertices.")


class _Framer:
    def __init__(self, figure: Figure, graph: Graph, board: Board, proof: proofs.Nesting) -> None:
        self._figure, self._board, self._proof = figure, board, proof
        self._order = ints(list(map(board.vertex, proof.order)))
        self._digraph: Digraph = digraph_of(graph).induced(self._order)
        size = len(self._order)
        starts, ends = ints(list(proof.guards)).reshape(-1, 2).T
        self._is_guard = mask_of(starts, size)
        self._depth = np.cumsum(self._is_guard - np.bincount(ends, minlength=size + 1)[:size])
        for start, end, inner in proof.blocks:
            self._depth[start:end] += inner.bound
        self.has_reused = False
        self._frames_left, self._guards_left = _MOST_FRAMES, _MOST_GUARDS

    def pieces(self, places: Ints) -> list[_Piece]:
        part = self._digraph.induced(places)
        count, component = part.strong_components()
        is_cyclic = mask_of(component[part.arcs_within(component).tails], count)[component]
        places, component = places[is_cyclic], component[is_cyclic]
        order = np.argsort(component, kind="stable")
        groups = np.split(places[order], np.flatnonzero(np.diff(component[order])) + 1) if len(places) else []
        return sorted((_Piece(int(self._depth[group].max()), group) for group in groups), key=_hardest_first)

    def frames(self, pieces: list[_Piece], level: int) -> list[Frame]:
        """The hardest piece is always drawn, and the others while there is room."""
        frames: list[Frame] = []
        for piece in pieces[: _MOST_SIDE_BY_SIDE * (1 if level else 2)]:
            if not frames or self._frames_left > 0:
                frames.append(self._frame(piece, level))
        if rest := len(pieces) - len(frames):
            frames.append(Frame(f"{counted(rest, 'more piece')}", [], [], roles.WHITE))
        return frames

    def _frame(self, piece: _Piece, level: int) -> Frame:
        self._frames_left -= 1
        title, shade = counted(len(piece.places), "vertex", "vertices"), _SHADES[level % 2]
        first = int(piece.places[0])
        if not self._is_guard[first]:
            inner = next(inner for start, end, inner in self._proof.blocks if start <= first < end)
            method = _METHODS.get(inner.kind, "by a table")
            return Frame(
                f"{title}, where {inner.bound} {'more' if level else 'cops'} can catch him {method}",
                [],
                [],
                roles.LIGHT_ORANGE,
            )
        if self._guards_left <= 0:
            return Frame(f"{title}, for cops {self._depth[first]} to {piece.cops}", [], [], shade)
        guards: list[int] = []
        inside = [piece]
        while not guards or self._shares_a_frame(inside):
            last, *inside = inside
            guards.append(self._add_guard(int(last.places[0])))
            inside = sorted(inside + self.pieces(last.places[1:]), key=_hardest_first)
        self.has_reused |= any(self._depth[each.places[0]] <= self._depth[last.places[0]] for each in inside)
        if not inside and len(guards) == 1:
            guards += self._add_cycle(piece.places)
        return Frame(title, guards, self.frames(inside, level + 1), shade)

    def _shares_a_frame(self, pieces: list[_Piece]) -> bool:
        if not pieces or self._proof.bound <= _MOST_COPS_WITH_OWN_FRAMES or self._guards_left <= 0:
            return False
        hardest, *others = pieces
        is_alone = all(4 * len(other.places) <= len(hardest.places) for other in others)
        return is_alone and bool(self._is_guard[hardest.places[0]]) and hardest.cops > self._depth[hardest.places[0]]

    def _add_guard(self, place: int) -> int:
        self._guards_left -= 1
        v = int(self._order[place])
        self._figure.add_node(v, self._board.labels[v], roles.STAYING_GUARD)
        self._figure.badges[v] = roles.DEPTH._replace(text=str(self._depth[place]))
        return v

    def _add_cycle(self, places: Ints) -> list[int]:
        """The start of a shortest one through the guard. Returns its other vertices."""
        cycle: list[int] = self._order[places[self._digraph.induced(places).cycle_through(0)]].tolist()
        shown = cycle if len(cycle) <= _MOST_ON_A_CYCLE else cycle[: _MOST_ON_A_CYCLE - 1]
        for v in shown[1:]:
            self._figure.add_node(v, self._board.labels[v], NodeStyle(""))
        style = CYCLE_LINK if self._figure.directed else CYCLE_LINK._replace(meaning="one of the last edges")
        self._figure.links |= {self._figure.key(u, v): style for u, v in pairwise([*shown, shown[0]])}
        if shown != cycle:
            path = CYCLE_LINK._replace(meaning=roles.PATH_LINK.meaning, dashed=True)
            self._figure.links[self._figure.key(shown[-1], shown[0])] = path
        return shown[1:]


def _hardest_first(piece: _Piece) -> tuple[int, int, int]:
    return -piece.cops, -len(piece.places), int(piece.places[0])
