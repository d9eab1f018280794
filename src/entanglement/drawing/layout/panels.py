"""Put the panels of a sheet on one page, with the same layout where they show the same vertices."""

from dataclasses import replace

from entanglement.drawing.figures.figure import INK, Figure, Sheet
from entanglement.drawing.layout.clusters import as_clusters
from entanglement.drawing.layout.nested import as_nested_frames
from entanglement.drawing.layout.positions import Layout, lay_out, lay_out_inset, on_rim
from entanglement.drawing.layout.regular import as_grid, as_torus, as_two_rings
from entanglement.drawing.layout.scene import MARGIN, compose, drawing
from entanglement.drawing.layout.shapes import Scene, Shape, Text, moved_shapes

# Labels shrink as a row gets wider. Two views of one layout gain most from standing side by side.
_WIDEST_ROW = 1100
_WIDEST_ROW_OF_DIAGRAMS = 920


def compose_sheet(sheet: Sheet) -> Scene:
    """Side by side, or one below the other if they are wide."""
    layouts = layouts_of(sheet.panels)
    widths = [drawing(panel, layout).width for panel, layout in zip(sheet.panels, layouts, strict=True)]
    in_a_row = sum(widths) <= (_WIDEST_ROW if _shares_a_layout(sheet.panels) else _WIDEST_ROW_OF_DIAGRAMS)
    scale = max((sum(widths) if in_a_row else max(widths)) / 860, 1)
    shapes: list[Shape] = [Text((MARGIN, MARGIN + 8 * scale), sheet.title, 20 * scale, INK, centred=False, bold=True)]
    x, y, width, height = 0.0, 34 * scale, 0.0, 0.0
    descriptions = [f"{sheet.title}."]
    for panel, layout in zip(sheet.panels, layouts, strict=True):
        scene = compose(panel, layout, scale, 0 if in_a_row else max(widths))
        shapes += moved_shapes(scene.shapes, (x, y))
        descriptions.append(scene.description)
        width, height = max(width, x + scene.width), max(height, y + scene.height)
        x, y = (width, y) if in_a_row else (x, height)
    return Scene(width, height, shapes, " ".join(descriptions))


def _shares_a_layout(panels: list[Figure]) -> bool:
    first, last = panels[0], panels[-1]
    is_diagram = any(panel.frames or panel.cells or panel.is_core for panel in panels)
    return not is_diagram and first.nodes.keys() == last.nodes.keys() and first.links.keys() == last.links.keys()


def layouts_of(panels: list[Figure]) -> list[Layout]:
    first, last = panels[0], panels[-1]
    if not _shares_a_layout(panels):
        return list(map(_lay_out, panels))
    boxes = {node: drawn for node, drawn in last.nodes.items() if drawn[1].square}
    shared = _lay_out(replace(first, nodes=first.nodes | boxes, badges=first.badges | last.badges))
    return [_fitted(panel, shared) for panel in panels]


def _lay_out(figure: Figure) -> Layout:
    if figure.frames:
        return as_clusters(figure) if figure.inset else as_nested_frames(figure)
    if figure.cells:
        return as_grid(figure)
    if figure.is_core:
        return lay_out_inset(figure)
    return as_torus(figure) or as_two_rings(figure) or lay_out(figure)


def _fitted(panel: Figure, layout: Layout) -> Layout:
    """A vertex may be a box in one panel only, so the ends of the links move to the rims that this one has."""
    curves = {
        (u, v): [on_rim(panel, layout, u, curve[0]), *curve[1:-1], on_rim(panel, layout, v, curve[-1])]
        for (u, v), curve in layout.curves.items()
    }
    return Layout(layout.centres, curves)
