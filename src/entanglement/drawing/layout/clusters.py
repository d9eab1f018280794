"""Each frame of a figure as a cluster of its own, placed as its node is in the inset."""

from itertools import combinations

import numpy as np

from entanglement.drawing.figures.figure import Figure, Frame
from entanglement.drawing.layout.placement import Points, clutter, place
from entanglement.drawing.layout.positions import Box, Layout, lay_out_inset, node_size, routed

_LINK_LENGTH = 54
_PADDING = 12
_BETWEEN_CLUSTERS = 44
_TURNS = np.exp(2j * np.pi * np.arange(16) / 16)


def as_clusters(figure: Figure) -> Layout:
    assert figure.inset
    inset = lay_out_inset(figure.inset).centres
    middles = np.array([complex(*inset[i]).conjugate() for i in figure.inset.nodes])
    index = {v: i for i, v in enumerate(v for frame in figure.frames for v in frame.nodes)}
    links = [(index[u], index[v]) for u, v in figure.links]
    widest = max(node_size(label, style.square)[0] for label, style in figure.nodes.values())
    shapes = [_shape(figure, frame) for frame in figure.frames]

    def spread(shapes: list[Points]) -> Points:
        stretched = [(shape.real * (widest + 28) + 1j * shape.imag * _LINK_LENGTH).astype(complex) for shape in shapes]
        return _spread(stretched, middles, widest)

    def untidiness(shapes: list[Points]) -> float:
        points = spread(shapes)
        return clutter(points, links, 15) + float(sum(abs(points[u] - points[v]) for u, v in links)) / 100

    for i in [*range(len(shapes))] * 2:
        turned = (shape * turn for shape in (shapes[i], shapes[i].conjugate()) for turn in _TURNS)
        shapes = min(([*shapes[:i], shape, *shapes[i + 1 :]] for shape in turned), key=untidiness)
    points = spread(shapes)
    layout = routed(figure, points[[index[v] for v in figure.nodes]])
    return layout._replace(boxes=[_box(figure, layout, frame) for frame in figure.frames])


def _shape(figure: Figure, frame: Frame) -> Points:
    index = {v: i for i, v in enumerate(frame.nodes)}
    return place(len(index), [(index[u], index[v]) for u, v in figure.links if u in index and v in index])


def _spread(shapes: list[Points], middles: Points, widest: float) -> Points:
    """The middles move apart until no two clusters overlap."""
    sizes = [complex(np.ptp(shape.real) + widest, np.ptp(shape.imag) + 36) for shape in shapes]
    scale = 0.0
    for i, j in combinations(range(len(shapes)), 2):
        apart, needed = middles[i] - middles[j], (sizes[i] + sizes[j]) / 2 + (1 + 1j) * _BETWEEN_CLUSTERS
        scale = max(scale, 1 / max(abs(apart.real) / needed.real, abs(apart.imag) / needed.imag))
    corners = [complex(shape.real.max() + shape.real.min(), shape.imag.max() + shape.imag.min()) for shape in shapes]
    return np.concatenate([shapes[i] - corners[i] / 2 + middle * scale for i, middle in enumerate(middles)])


def _box(figure: Figure, layout: Layout, frame: Frame) -> Box:
    points = [point for (u, v), curve in layout.curves.items() if u == v and u in frame.nodes for point in curve]
    for v in frame.nodes:
        (x, y), (width, height) = layout.centres[v], node_size(figure.nodes[v][0], figure.nodes[v][1].square)
        points += [(x - width / 2 - _PADDING, y - height / 2 - _PADDING - 8), (x + width / 2 + _PADDING, y + 22)]
    xs, ys = zip(*points, strict=True)
    return Box(frame, (min(xs), min(ys)), (max(xs), max(ys)))
