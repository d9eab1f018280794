"""Where Graphviz puts a figure's nodes and links. It sees their sizes, and never their labels."""

import cmath
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from entanglement.drawing.figures.figure import MOLECULE, Figure, Frame
from entanglement.drawing.layout.graphviz import run_graphviz
from entanglement.drawing.layout.placement import Points, clutter, levelled
from entanglement.drawing.layout.shapes import Point, text_width

LABEL_SIZE = 12
FRAME_TITLE_SIZE = 11.5
_NODE_HEIGHT = 26
_POINTS_PER_INCH = 72
_MOST_LINKS_ROUTED = 250


class Box(NamedTuple):
    frame: Frame
    top_left: Point
    bottom_right: Point


class Layout(NamedTuple):
    centres: dict[int, Point]
    curves: dict[tuple[int, int], list[Point]]
    boxes: Sequence[Box] = ()  # each before those inside it


def node_size(label: str, square: bool) -> Point:
    width = text_width(label, LABEL_SIZE)
    return max(width + 10 if square else 1.12 * width + 9, _NODE_HEIGHT), _NODE_HEIGHT


def lay_out(figure: Figure) -> Layout:
    """Sparse digraphs flow downwards in layers. Others get the clearest of a few spring layouts."""
    if not figure.nodes:
        return Layout({}, {})
    if figure.directed and len(figure.links) <= 1.6 * len(figure.nodes):
        return _run(figure, "dot", "nodesep=0.35; ranksep=0.38")

    widths = [node_size(label, style.square)[0] for label, style in figure.nodes.values()]
    crowding = max(sum(u != v for u, v in figure.links) / len(figure.nodes) - 1.2, 0)
    most_added = 50 if figure.is_core else 110
    length = (
        float(np.mean(widths)) + 40 + 16 * bool(figure.badges) + min(75 * crowding, most_added)
    ) / _POINTS_PER_INCH
    index = {node: i for i, node in enumerate(figure.nodes)}
    edges = [(index[u], index[v]) for u, v in figure.links]
    # Springs would put a molecule's glue points side by side among its dead points, unless held apart.
    struts = "".join(
        f"{a} -> {b} [len={length * min(1 + 0.2 * count, 2.6)}, weight=6]; " for (a, b), count in _molecule_ends(figure)
    )
    candidates = []
    for seed in range(1, 11 if len(edges) <= _MOST_LINKS_ROUTED else 2):
        program, spring = ("neato", length) if seed % 4 else ("fdp", 0.8 * length)
        settings = f'start={seed}; K={spring}; edge [len={spring}]; {struts} sep="+9"; overlap=vpsc'
        settings += "; mode=sgd" * (seed > 8)  # this untwists long strips
        centres = _run(figure, program, settings).centres
        points = levelled(np.array([complex(*centres[node]) for node in figure.nodes]))
        # fdp escapes tangles that neato stays in, but bends what should be straight.
        candidates.append((clutter(points, edges, 17) + (program == "fdp"), points))
    return routed(figure, min(candidates, key=lambda candidate: candidate[0])[1])


def routed(figure: Figure, points: Points) -> Layout:
    routing = "true" if len(figure.links) <= _MOST_LINKS_ROUTED else "line"
    layout = _run(figure, "nop", f'overlap=vpsc; sep="+6"; esep="+4"; splines={routing}', points)
    loops = {(u, v): _loop(figure, layout, u) for u, v in figure.links if u == v}
    hidden = [(u, v) for (u, v), style in figure.links.items() if figure.links.get((v, u), style) != style]
    return Layout(layout.centres, layout.curves | loops | {link: _bowed(figure, layout, *link) for link in hidden})


def lay_out_inset(figure: Figure) -> Layout:
    """A dense graph reads best on a ring."""
    size = len(figure.nodes)
    if size < 3 or sum(u != v for u, v in figure.links) <= size * (size - 1) / 3 * (1 + figure.directed / 2):
        return lay_out(figure)
    widest = max(node_size(label, style.square)[0] for label, style in figure.nodes.values())
    ring = 1j * np.exp(-2j * np.pi * np.arange(size) / size) * max(size * (widest + 40) / 6, 50)
    return routed(figure, ring)


def on_rim(figure: Figure, layout: Layout, node: int, towards: Point) -> Point:
    centre, (label, style) = complex(*layout.centres[node]), figure.nodes[node]
    width, height = node_size(label, style.square)
    way = complex(*towards) - centre or 1
    x, y = abs(2 * way.real / width), abs(2 * way.imag / height)
    point = centre + way / (max(x, y) if style.square else abs(complex(x, y)))
    return point.real, point.imag


def _bowed(figure: Figure, layout: Layout, tail: int, head: int) -> list[Point]:
    """Graphviz may lay opposite arcs on one line, where one style hides the other. So each keeps to its side."""
    curve = [complex(*point) for point in layout.curves[tail, head]]
    way = curve[-1] - curve[0] or 1
    aside = 1j * way / abs(way)
    start, *inner, end = [point + aside * (10 if 0 < i < len(curve) - 1 else 5) for i, point in enumerate(curve)]
    return [
        on_rim(figure, layout, tail, (start.real, start.imag)),
        *((point.real, point.imag) for point in inner),
        on_rim(figure, layout, head, (end.real, end.imag)),
    ]


def _loop(figure: Figure, layout: Layout, node: int) -> list[Point]:
    """Graphviz puts every loop on the right. This one goes where the node's other links leave most room."""
    centre, (label, style) = complex(*layout.centres[node]), figure.nodes[node]
    width, height = node_size(label, style.square)
    others = [complex(*layout.centres[u + v - node]) - centre for u, v in figure.links if (u == node) != (v == node)]
    turns = [cmath.rect(1, step * cmath.pi / 8) for step in range(16)]
    out = max(turns, key=lambda turn: min((abs(cmath.phase(other / turn)) for other in others), default=0))

    def beyond_rim(angle: float, distance: float) -> Point:
        way = out * cmath.rect(1, angle)
        x, y = abs(2 * way.real / width), abs(2 * way.imag / height)
        point = centre + way * (1 / (max(x, y) if style.square else abs(complex(x, y))) + distance)
        return point.real, point.imag

    return [beyond_rim(-0.5, 0), beyond_rim(-0.55, 36), beyond_rim(0.55, 36), beyond_rim(0.5, 1)]


def _molecule_ends(figure: Figure) -> Iterator[tuple[list[int], int]]:
    """The two glue points of each molecule with several dead points, and the number of those."""
    for group in figure.groups if figure.group_meaning == MOLECULE else ():
        nodes = {node for link in group for node in link}
        glue = sorted(node for node in nodes if figure.nodes[node][1].square)
        if len(nodes) > 3:
            yield glue, len(nodes) - 2


def _run(figure: Figure, program: str, settings: str, points: Points | None = None) -> Layout:
    lines = [f'strict digraph {{ node [label="", fixedsize=true]; edge [dir=none]; {settings};']
    for i, (node, (label, style)) in enumerate(figure.nodes.items()):
        width, height = (extent / _POINTS_PER_INCH for extent in node_size(label, style.square))
        place = "" if points is None else f', pos="{points[i].real:.2f},{points[i].imag:.2f}"'
        lines.append(f"{node} [shape={'box' if style.square else 'ellipse'}, width={width}, height={height}{place}];")
    lines += [f"{tail} -> {head};" for tail, head in figure.links]

    layout = Layout({}, {})
    for kind, *words in map(str.split, run_graphviz("\n".join([*lines, "}"]), program, "plain").decode().splitlines()):
        if kind == "node":
            layout.centres[int(words[0])] = _points(words[1:3])[0]
        elif kind == "edge":
            layout.curves[int(words[0]), int(words[1])] = _points(words[3 : 3 + 2 * int(words[2])])
    return layout


def _points(words: list[str]) -> list[Point]:
    inches = list(map(float, words))
    return [(_POINTS_PER_INCH * x, -_POINTS_PER_INCH * y) for x, y in zip(inches[::2], inches[1::2], strict=True)]
