"""The usual drawings of what springs only tangle: grids, directed tori, and generalised Petersen graphs."""

from collections.abc import Iterator

import numpy as np

from entanglement.drawing.figures.figure import Figure
from entanglement.drawing.layout.positions import Layout, node_size, on_rim, routed

_MOST_ON_TWO_RINGS = 20


def as_grid(figure: Figure) -> Layout:
    """Each node in its cell. The headings in column 0 may be wider than the others."""
    gap = 18 if figure.links else 0
    widths = {v: node_size(label, style.square)[0] for v, (label, style) in figure.nodes.items()}
    across = max(widths[v] for v, (_, column) in figure.cells.items() if column) + gap
    centres = {
        v: (across * (column - 0.5) if column else -(widths[v] + gap) / 2, (26.0 + gap) * row)
        for v, (row, column) in figure.cells.items()
    }
    layout = Layout(centres, {})
    for u, v in figure.links:
        start, end = on_rim(figure, layout, u, centres[v]), on_rim(figure, layout, v, centres[u])
        layout.curves[u, v] = [start, start, end, end]
    return layout


def as_torus(figure: Figure) -> Layout | None:
    """Rows and columns, with a bow from the end of each back to its start."""
    successors = _successors(figure)
    if not figure.directed or {len(heads) for heads in successors.values()} != {2}:
        return None
    rows = _rows_of_torus(successors)
    if rows is None:
        return None
    across, down = _widest(figure) + 40, 64
    centres = {v: (across * j, float(down * i)) for i, row in enumerate(rows) for j, v in enumerate(row)}
    layout = Layout(centres, {})
    for u, v in figure.links:
        start, end = complex(*centres[u]), complex(*centres[v])
        step = (end - start) / abs(end - start)
        points = [start + (end - start) * third / 3 for third in (1, 1, 2, 2)]
        if step.real + step.imag < 0:
            aside = -24j if step.real else -across / 2 + 6
            first, last = start + aside + 34 * step, end + aside - 34 * step
            points = [start + aside + 12 * step] * 2 + [first - 12 * step, first, first, last, last, last + 12 * step]
            points += [end + aside - 12 * step] * 2
        curve = [(point.real, point.imag) for point in points]
        layout.curves[u, v] = [on_rim(figure, layout, u, curve[0]), *curve[1:-1], on_rim(figure, layout, v, curve[-1])]
    return layout


def _rows_of_torus(successors: dict[int, set[int]]) -> list[list[int]] | None:
    """Each square fixes the next one along a row. The guess is checked against all arcs."""
    corner = min(successors)
    here, below, top = corner, max(successors[corner]), []
    while here not in top:
        top.append(here)
        here = min(successors[here] - {below})
        below = min(successors[here] & successors[below], default=below)
    rows = [top]
    while len(rows) * len(top) < len(successors):
        rows.append([min(successors[v] - {rows[-1][(j + 1) % len(top)]}) for j, v in enumerate(rows[-1])])
    expected = {
        v: {row[(j + 1) % len(row)], rows[(i + 1) % len(rows)][j]}
        for i, row in enumerate(rows)
        for j, v in enumerate(row)
    }
    is_torus = expected == successors and len(rows) * len(top) == len(successors)
    return rows if is_torus and min(len(rows), len(top)) > 2 else None


def as_two_rings(figure: Figure) -> Layout | None:
    """A cycle through half of a cubic graph, with a spoke from each of its vertices to one of the others."""
    neighbours = _successors(figure)
    half = len(neighbours) // 2
    if figure.directed or not 10 <= len(neighbours) <= _MOST_ON_TWO_RINGS:
        return None
    if any(len(near) != 3 or v in near for v, near in neighbours.items()):
        return None
    grouped = {link for group in figure.groups for link in group}
    candidates = []
    for outer in _cycles(neighbours, [min(neighbours)], half):
        inner = [w for v in outer for w in neighbours[v] if w not in outer]
        if len(set(inner)) == half:
            spokes = {figure.key(v, w) for v, w in zip(outer, inner, strict=True)}
            candidates.append((len(grouped - spokes), outer, inner))  # on spokes, bands cross nothing
    if not candidates:
        return None
    _, outer, inner = min(candidates)
    ring = 1j * np.exp(-2j * np.pi * np.arange(half) / half) * half * (_widest(figure) + 66) / 6
    place = dict(zip(inner, ring, strict=True)) | dict(zip(outer, ring * (1 + 5 / half), strict=True))
    return routed(figure, np.array([place[v] for v in figure.nodes]))


def _cycles(neighbours: dict[int, set[int]], path: list[int], length: int) -> Iterator[list[int]]:
    if len(path) < length:
        for w in neighbours[path[-1]].difference(path):
            yield from _cycles(neighbours, [*path, w], length)
    elif path[0] in neighbours[path[-1]]:
        yield path


def _successors(figure: Figure) -> dict[int, set[int]]:
    successors: dict[int, set[int]] = {v: set() for v in figure.nodes}
    for u, v in figure.links:
        successors[u].add(v)
        if not figure.directed:
            successors[v].add(u)
    return successors


def _widest(figure: Figure) -> float:
    return max(node_size(label, style.square)[0] for label, style in figure.nodes.values())
