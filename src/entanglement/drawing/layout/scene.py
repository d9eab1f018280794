"""Put a figure, its legend and its caption on one page."""

import textwrap
from math import dist

from entanglement.drawing.figures.figure import GREY, INK, MOLECULE, TINTS, WHITE, Badge, Figure, LinkStyle, NodeStyle
from entanglement.drawing.layout.positions import (
    FRAME_TITLE_SIZE,
    LABEL_SIZE,
    Layout,
    lay_out,
    lay_out_inset,
    node_size,
)
from entanglement.drawing.layout.shapes import (
    Curve,
    Ellipse,
    Point,
    Polygon,
    Scene,
    Shape,
    Text,
    moved,
    moved_shapes,
    text_width,
)

MARGIN = 20
_LEAST_WIDTH = 440
_BAND_RADIUS = 12
_BAND_OUTLINE = "#8a939c"
_NOTE_SIZE = 11.5
_BADGE_SIZE = 10
_BADGE_HEIGHT = 14
_INSET_GAP = 40
_WIDEST_WITH_INSET = 950  # beyond that, it goes below


def compose(figure: Figure, layout: Layout | None = None, scale: float = 0, least_width: float = 0) -> Scene:
    """A panel is given its layout and the scale of its words. A figure on its own finds them."""
    drawn = drawing(figure, layout or lay_out(figure))
    width = max(drawn.width, least_width)
    # Words keep their size relative to a wide page, which will be scaled down to be seen.
    scale = scale or max(width / 720, 1)
    top = MARGIN + 34 * scale
    shapes: list[Shape] = [Text((MARGIN, MARGIN + 6 * scale), figure.title, 16 * scale, INK, centred=False, bold=True)]
    shapes += moved_shapes(drawn.shapes, (0, top))

    y = _add_legend(shapes, figure, top + drawn.height + 24 * scale, width, scale) + 8 * scale
    for sentence in figure.caption:
        characters = len(sentence) * (width - 2 * MARGIN) / text_width(sentence, _NOTE_SIZE * scale)
        for line in textwrap.wrap(sentence, int(characters * 0.96), break_on_hyphens=False):
            y += 16 * scale
            shapes.append(Text((MARGIN, y), line, _NOTE_SIZE * scale, INK, centred=False))
    return Scene(width, y + MARGIN + 4, shapes, " ".join([f"{figure.title}.", *figure.caption]))


def drawing(figure: Figure, layout: Layout) -> Scene:
    """The graph and its inset, between the margins, with no words around them."""
    shapes, width, height = _graph(figure, layout)
    if figure.inset:
        inset, inset_width, inset_height = _graph(figure.inset, lay_out_inset(figure.inset))
        left, top = width + _INSET_GAP, max((height - inset_height - 24) / 2, 0)
        if left + inset_width > _WIDEST_WITH_INSET:
            left, top = max(width - inset_width, 0) / 2, height + _INSET_GAP / 2
        shapes += moved_shapes(inset, (left, top))
        shapes.append(Text((left + inset_width / 2, top + inset_height + 14), figure.inset.title, 14, GREY))
        width, height = max(width, left + inset_width), max(height, top + inset_height + 24)
    page = max(width + 2 * MARGIN, _LEAST_WIDTH)
    return Scene(page, height, moved_shapes(shapes, ((page - width) / 2, 0)), "")


def _graph(figure: Figure, layout: Layout) -> tuple[list[Shape], float, float]:
    """Its shapes from the origin on, its width and its height."""
    shapes: list[Shape] = []
    for frame, (left, top), (right, bottom) in layout.boxes:
        shapes.append(
            Polygon([(left, top), (right, top), (right, bottom), (left, bottom)], frame.tint, _BAND_OUTLINE, 0.8)
        )
        title_at = left + (6 if figure.inset else 10), top + (11 if figure.inset else 12)
        shapes.append(Text(title_at, frame.title, FRAME_TITLE_SIZE, INK, centred=False, bold=bool(figure.inset)))
    for group, tint in zip(figure.groups, figure.tints(), strict=True):
        shapes += _band(figure, layout, group, tint)
    for link, style in sorted(figure.links.items(), key=lambda item: item[1].weight):
        shapes += _link(layout.curves[link], style, figure.directed)
    for node, (label, role) in figure.nodes.items():
        centre = layout.centres[node]
        shapes += _node(centre, node_size(label, role.square), role), Text(centre, label, LABEL_SIZE, role.text)
    left, top, right, bottom = _extent(figure, layout)
    for node, badge in figure.badges.items():
        x, y = _badge_centre(figure, layout, node)
        shapes += _badge((x, y), badge)
        left, right = min(left, x - _badge_width(badge) / 2), max(right, x + _badge_width(badge) / 2)
    return moved_shapes(shapes, (-left, -top)), right - left, bottom - top


def _badge_width(badge: Badge) -> float:
    return max(text_width(badge.text, _BADGE_SIZE) + 5, _BADGE_HEIGHT)


def _badge_centre(figure: Figure, layout: Layout, node: int) -> Point:
    """At the corner of the node that is furthest from the ends of its links."""
    label, role = figure.nodes[node]
    width, height = node_size(label, role.square)
    inwards = 2 if role.square else 5
    across = width / 2 + _badge_width(figure.badges[node]) / 2 - inwards - 2
    corners = [moved(layout.centres[node], (x * across, y * height / 2)) for y in (-1, 1) for x in (1, -1)]
    ends = [layout.curves[link][end] for link in figure.links for end in (0, -1) if link[end] == node]
    return max(corners, key=lambda corner: min((dist(corner, end) for end in ends), default=0))


def _badge(centre: Point, badge: Badge, scale: float = 1) -> list[Shape]:
    fill, ink = (badge.colour, WHITE) if badge.filled else (WHITE, badge.colour)
    tag = Polygon(_box(centre, (_badge_width(badge) * scale, _BADGE_HEIGHT * scale)), fill, badge.colour, 0.8)
    return [tag, Text(centre, badge.text, _BADGE_SIZE * scale, ink, bold=True)]


def _extent(figure: Figure, layout: Layout) -> tuple[float, float, float, float]:
    points = [point for curve in layout.curves.values() for point in curve]
    points += [corner for box in layout.boxes for corner in (box.top_left, box.bottom_right)]
    for node, (label, role) in figure.nodes.items():
        width, height = node_size(label, role.square)
        points += [moved(layout.centres[node], (sign * width / 2, sign * height / 2)) for sign in (-1, 1)]
    xs, ys = zip(*points or [(0, 0)], strict=True)
    return min(xs) - 6, min(ys) - 6, max(xs) + 6, max(ys) + 6


def _box(centre: Point, size: Point) -> list[Point]:
    return [moved(centre, (x * size[0] / 2, y * size[1] / 2)) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def _node(centre: Point, size: Point, role: NodeStyle) -> Shape:
    if role.square:
        return Polygon(_box(centre, size), role.fill, role.outline, role.weight)
    return Ellipse(centre, (size[0] / 2, size[1] / 2), role.fill, role.outline, role.weight)


def _link(curve: list[Point], style: LinkStyle, has_arrow: bool) -> list[Shape]:
    tip = complex(*curve[-1])
    behind = next((complex(*point) for point in curve[-2::-1] if abs(complex(*point) - tip) > 1), None)
    if not has_arrow or behind is None:
        return [Curve(curve, style.colour, style.weight, style.dashed)]
    length = 6.5 + 1.5 * style.weight
    back = (behind - tip) / abs(behind - tip) * length
    corners = [tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j)]
    # The line stops inside the arrowhead, or it would blunt the tip.
    end = tip + 0.8 * back
    control = curve[-2] if abs(complex(*curve[-2]) - tip) > length else (end.real, end.imag)
    shortened = [*curve[:-2], control, (end.real, end.imag)]
    arrow = Polygon([(corner.real, corner.imag) for corner in corners], style.colour)
    return [Curve(shortened, style.colour, style.weight, style.dashed), arrow]


def _band(figure: Figure, layout: Layout, group: list[tuple[int, int]], tint: str) -> list[Shape]:
    """A wide stroke along a group's own edges. Unlike a hull, it cannot take in a stranger."""
    shapes: list[Shape] = []
    for colour, rim in ((_BAND_OUTLINE, 0.8), (tint, 0)):
        for link in group:
            curve, start, end = layout.curves[link], layout.centres[link[0]], layout.centres[link[1]]
            shapes.append(
                Curve([start, start, curve[0], *curve, curve[-1], end, end], colour, 2 * (_BAND_RADIUS + rim))
            )
        for node in dict.fromkeys(node for link in group for node in link):
            label, role = figure.nodes[node]
            width, height = node_size(label, role.square)
            if figure.group_meaning != MOLECULE:
                shapes.append(Ellipse(layout.centres[node], (width / 2 + 9 + rim, height / 2 + 9 + rim), colour))
            elif not role.square:  # glue points are shared, so no molecule encloses them
                shapes.append(Ellipse(layout.centres[node], (width / 2 + 6 + rim, height / 2 + 6 + rim), colour))
    return shapes


def _add_legend(shapes: list[Shape], figure: Figure, y: float, width: float, scale: float) -> float:
    """Returns the height of its last row."""
    entries = figure.legend()
    if figure.groups or figure.frames:
        tint = figure.frames[0].tint if figure.frames else TINTS[0]
        entries.append(NodeStyle(figure.group_meaning, tint, _BAND_OUTLINE, 0.8, square=bool(figure.frames)))
    x: float = MARGIN
    for entry in entries:
        sample = (13 if isinstance(entry, NodeStyle) and entry.outline != _BAND_OUTLINE else 26) * scale
        if isinstance(entry, Badge):
            sample = _badge_width(entry) * scale
        needed = sample + (20 + text_width(entry.meaning, _NOTE_SIZE)) * scale
        if x + needed > width and x > MARGIN:
            x, y = MARGIN, y + 21 * scale
        if isinstance(entry, NodeStyle):
            shapes.append(_node((x + sample / 2, y), (sample, 13 * scale), entry._replace(weight=0.8 * entry.weight)))
        elif isinstance(entry, Badge):
            shapes += _badge((x + sample / 2, y), entry, scale)
        else:
            shapes += _link([(x, y), (x, y), (x + sample, y), (x + sample, y)], entry, has_arrow=False)
        shapes.append(Text((x + sample + 6 * scale, y), entry.meaning, _NOTE_SIZE * scale, GREY, centred=False))
        x += needed
    return y
