"""What a picture shows, before it has a layout.

Roles differ in shape, line weight and lightness as well as in hue, so that a picture reads in greyscale.
The hues are the blue and orange of Okabe and Ito's palette, which colour-blind eyes tell apart.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from entanglement.base.text import printable

INK, GREY, PALE, WHITE = "#1b1f24", "#5f6770", "#aab1b9", "#ffffff"
BLUE, ORANGE, LIGHT_ORANGE, RUST = "#005a8f", "#f2a93b", "#fdeccf", "#b34700"
TINTS = ("#cfe6f7", "#f0c16b", "#e6f5ec", "#d5a6c6", "#f7f2b8", "#b4bec9")
MOLECULE = "molecule"
_LONGEST_LABEL = 28


def sentence(words: str) -> str:
    """An explanation as a caption. A first word that is not plain letters may be a label, and stays as it is."""
    start = words[0].upper() if words.split()[0].isalpha() else words[0]
    return start + words[1:] + "." * (not words.endswith("."))


def lighter(colour: str) -> str:
    """Halfway to white, for a large area."""
    return "#" + bytes((part + 255) // 2 for part in bytes.fromhex(colour[1:])).hex()


class NodeStyle(NamedTuple):
    meaning: str
    fill: str = WHITE
    outline: str = INK
    weight: float = 1.2
    text: str = INK
    square: bool = False


class LinkStyle(NamedTuple):
    meaning: str
    colour: str = INK
    weight: float = 1.3
    dashed: bool = False


class Badge(NamedTuple):
    """A small tag at the rim of a node."""

    text: str
    meaning: str
    colour: str
    filled: bool = False


class Frame(NamedTuple):
    """A titled box around some nodes and other frames."""

    title: str
    nodes: list[int]
    inner: list[Frame]
    tint: str


MUTED = NodeStyle("rest of the graph", outline=PALE, text=GREY, weight=1)
GLUE = NodeStyle("glue point", fill=INK, text=WHITE, square=True)
DEAD = NodeStyle("dead point")
THIEF = NodeStyle("orange: the thief's ground", fill=ORANGE, weight=1.8)
PASSAGE = NodeStyle("pale: he also passes here", fill=LIGHT_ORANGE, outline=RUST, weight=1.6)
GUARD = NodeStyle("box: a cop waits here", outline=BLUE, weight=4, square=True)
LANDING = NodeStyle("box: cops land here", outline=BLUE, weight=1.3, square=True)
STAYING_GUARD = NodeStyle("guard: a cop lands here and stays", fill=BLUE, outline=BLUE, text=WHITE, square=True)
HEADING = NodeStyle("", outline=WHITE, square=True)
DEPTH = Badge("1", "the number of its cop, from the outermost", BLUE)

PLAIN_LINK = LinkStyle("")
MUTED_LINK = LinkStyle("other edges", PALE, 1.1)
QUIET_LINK = LinkStyle("", PALE, 1)
THIEF_LINK = LinkStyle("the thief's ways", RUST, 3.2)
PATH_LINK = LinkStyle("a path, not drawn", RUST, 2.4, dashed=True)


@dataclass
class Figure:
    """Nodes are named by any integers. Each group is given by its links. An inset is drawn beside the nodes.

    With an inset, each frame stands for one of its nodes. Without, the frames nest.
    """

    title: str
    caption: list[str]
    directed: bool = False
    nodes: dict[int, tuple[str, NodeStyle]] = field(default_factory=dict)
    links: dict[tuple[int, int], LinkStyle] = field(default_factory=dict)
    groups: list[list[tuple[int, int]]] = field(default_factory=list)
    group_meaning: str = MOLECULE
    group_tints: list[str] = field(default_factory=list)
    badges: dict[int, Badge] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    inset: Figure | None = None
    cells: dict[int, tuple[int, int]] = field(default_factory=dict)  # row and column, if the nodes form a grid
    is_core: bool = False  # it is then laid out as an inset would be
    _roles: dict[NodeStyle, None] = field(default_factory=dict)

    def add_node(self, node: int, label: object, style: NodeStyle, frame: NodeStyle | None = None) -> None:
        """A second role can give the shape and outline; the legend explains the two apart."""
        self._roles |= dict.fromkeys([style, frame] if frame else [style])
        if frame:
            style = frame._replace(fill=style.fill)
        text = printable(str(label))
        self.nodes[node] = text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 3] + "...", style

    def add_cell(self, row: int, column: int, label: object, style: NodeStyle) -> int:
        node = len(self.nodes)
        self.add_node(node, label, style)
        self.cells[node] = row, column
        return node

    def key(self, tail: int, head: int) -> tuple[int, int]:
        return (tail, head) if self.directed or tail < head else (head, tail)

    def legend(self) -> list[NodeStyle | LinkStyle | Badge]:
        roles = sorted(self._roles, key=lambda role: (role == MUTED, role.square, role.fill, -role.weight))
        badges = {badge.meaning: badge for badge in sorted(self.badges.values(), key=_brevity, reverse=True)}
        styles: list[NodeStyle | LinkStyle | Badge] = [*roles, *badges.values(), *dict.fromkeys(self.links.values())]
        return [style for style in styles if style.meaning]

    def tints(self) -> list[str]:
        """Groups that meet get different ones, as far as there are enough."""
        if self.group_tints:
            return self.group_tints
        at_node: dict[int, list[str]] = {}
        chosen: list[str] = []
        for group in self.groups:
            nodes = {node for link in group for node in link}
            near = [tint for node in nodes for tint in at_node.get(node, ())]
            chosen.append(min(TINTS, key=lambda tint: (near.count(tint), chosen.count(tint))))
            for node in nodes:
                at_node.setdefault(node, []).append(chosen[-1])
        return chosen


def _brevity(badge: Badge) -> tuple[int, str]:
    return len(badge.text), badge.text


class Sheet(NamedTuple):
    """One or two figures under a common title."""

    title: str
    panels: list[Figure]
