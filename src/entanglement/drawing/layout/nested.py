"""Frames within frames, filled like lines of text: first the nodes of a frame, then the frames inside it."""

from collections.abc import Iterator
from typing import NamedTuple

from entanglement.drawing.figures.figure import Figure, Frame
from entanglement.drawing.layout.positions import FRAME_TITLE_SIZE, Box, Layout, node_size, on_rim
from entanglement.drawing.layout.shapes import Point, moved, text_width

_WIDTH = 620
_PADDING = 10
_TITLE_HEIGHT = 27
_BETWEEN_NODES = 24
_BETWEEN_FRAMES = 8
_BOW = 20


class _Packed(NamedTuple):
    """Places are counted from its top left corner."""

    size: Point
    centres: dict[int, Point]
    boxes: list[Box]


def as_nested_frames(figure: Figure) -> Layout:
    """Links may only join the nodes of one frame, in a cycle."""
    _, centres, boxes = _in_lines([_packed(figure, frame, _WIDTH) for frame in figure.frames], _WIDTH, _BETWEEN_FRAMES)
    layout = Layout(centres, {}, boxes)
    place = {v: i for box in boxes for i, v in enumerate(box.frame.nodes)}
    for u, v in figure.links:
        (x, y), (to_x, _) = centres[u], centres[v]
        if place[v] - place[u] == 1 or (abs(place[v] - place[u]) == 1 and not figure.directed):
            gap = on_rim(figure, layout, u, centres[v])[0] + on_rim(figure, layout, v, centres[u])[0]
            first = second = gap / 2, y
        else:
            first, second = (x + 16 * (u == v), y + 13 + _BOW), (to_x - 16 * (u == v), y + 13 + _BOW)
        layout.curves[u, v] = [on_rim(figure, layout, u, first), first, second, on_rim(figure, layout, v, second)]
    return layout


def _packed(figure: Figure, frame: Frame, room: float) -> _Packed:
    room -= 2 * _PADDING
    has_cycle = any(u in frame.nodes for u, _ in figure.links)
    nodes = _in_lines(list(_nodes(figure, frame)), float("inf") if has_cycle else room, _BETWEEN_NODES)
    nodes = nodes._replace(size=moved(nodes.size, (6, (_BOW - 6) * has_cycle)))
    inner = _in_lines([_packed(figure, each, room) for each in frame.inner], room, _BETWEEN_FRAMES)
    content = _in_lines([part for part in (nodes, inner) if part.centres or part.boxes], room, 2 * _BETWEEN_FRAMES)
    width = max(content.size[0], text_width(frame.title, FRAME_TITLE_SIZE)) + 2 * _PADDING
    height = _TITLE_HEIGHT + content.size[1] + _PADDING * bool(frame.nodes)
    centres, boxes = _moved(content, (_PADDING, _TITLE_HEIGHT))
    return _Packed((width, height), centres, [Box(frame, (0, 0), (width, height)), *boxes])


def _nodes(figure: Figure, frame: Frame) -> Iterator[_Packed]:
    for v in frame.nodes:
        label, style = figure.nodes[v]
        width, height = node_size(label, style.square)
        yield _Packed((width, height), {v: (width / 2, height / 2)}, [])


def _in_lines(parts: list[_Packed], room: float, gap: float) -> _Packed:
    centres: dict[int, Point] = {}
    boxes: list[Box] = []
    x = y = width = height = 0.0
    for part in parts:
        if x and x + part.size[0] > room:
            x, y = 0, height + min(gap, 14)
        more_centres, more_boxes = _moved(part, (x, y))
        centres |= more_centres
        boxes += more_boxes
        width, height = max(width, x + part.size[0]), max(height, y + part.size[1])
        x += part.size[0] + gap
    return _Packed((width, height), centres, boxes)


def _moved(part: _Packed, shift: Point) -> tuple[dict[int, Point], list[Box]]:
    boxes = [Box(frame, moved(start, shift), moved(end, shift)) for frame, start, end in part.boxes]
    return {v: moved(centre, shift) for v, centre in part.centres.items()}, boxes
