"""A figure as DOT with no layout, for users' own Graphviz. Molecules tint their edges and dead points."""

import textwrap

from entanglement.drawing.figures.figure import (
    BLUE,
    DEAD,
    GUARD,
    INK,
    LANDING,
    LIGHT_ORANGE,
    ORANGE,
    WHITE,
    Badge,
    Figure,
    Frame,
    LinkStyle,
    NodeStyle,
    Sheet,
)
from entanglement.drawing.layout.graphviz import quoted

_SHADES = {INK: "black", BLUE: "blue", ORANGE: "orange", LIGHT_ORANGE: "pale orange", WHITE: "light"}


def _node(label: str, style: NodeStyle, badge: Badge | None) -> str:
    colours = f'fillcolor="{style.fill}", color="{style.outline}", fontcolor="{style.text}"'
    shape = "box" if style.square else "ellipse"
    tag = f", xlabel={quoted(_bracketed(badge))}" if badge else ""
    return f"[label={quoted(label)}, shape={shape}, {colours}, penwidth={style.weight}{tag}]"


def _bracketed(badge: Badge) -> str:
    return f"({badge.text})" if badge.filled else f"[{badge.text}]"


def _link(style: LinkStyle, tint: str | None) -> str:
    colour = ":".join([tint, tint, style.colour, tint, tint]) if tint else style.colour
    return f'[color="{colour}", penwidth={2 if tint else style.weight}{", style=dashed" * style.dashed}]'


def _in_words(style: NodeStyle | LinkStyle | Badge) -> str:
    """The legend is text, since sample nodes would be taken for vertices."""
    if isinstance(style, Badge):
        return f"{_bracketed(style)}: {style.meaning}"
    if isinstance(style, LinkStyle):
        return f"{'dashed' if style.dashed else 'heavy' if style.weight > 2 else 'solid'} line: {style.meaning}"
    if style in (GUARD, LANDING):
        return f"{'heavy' if style == GUARD else 'thin'} blue frame: {style.meaning}"
    return f"{_SHADES.get(style.fill, 'tinted')} {'box' if style.square else 'vertex'}: {style.meaning}"


def to_dot(figure: Figure | Sheet) -> str:
    """Several panels, and an inset, become clusters. Each has its own copy of the vertices."""
    panels = figure.panels if isinstance(figure, Sheet) else [figure]
    words = [figure.title] * isinstance(figure, Sheet) + [line for panel in panels for line in _words(panel)]
    parts = [part for panel in panels for part in (panel, panel.inset) if part]
    directed = any(part.directed for part in parts)
    lines = [
        f"{'digraph' if directed else 'graph'} entanglement {{",
        '  label="' + "".join(quoted(line)[1:-1] + "\\l" for line in words) + '";',
        '  labeljust=l; fontname="Helvetica"; overlap=false;',
        '  node [style=filled, fontname="Helvetica", width=0.35, height=0.35, margin=0.04];',
    ]
    if len(parts) == 1:
        return "\n".join([*lines, *_statements(parts[0], "", directed), "}\n"])
    for number, part in enumerate(parts):
        lines.append(f"  subgraph cluster_{number} {{ label={quoted(part.title)};")
        lines += [f"  {line}" for line in _statements(part, f"p{number}_", directed)] + ["  }"]
    return "\n".join([*lines, "}\n"])


def _words(figure: Figure) -> list[str]:
    caption = [line for sentence in figure.caption for line in textwrap.wrap(sentence, 80)]
    legend = [*map(_in_words, figure.legend())] + [f"one tint: one {figure.group_meaning}"] * bool(figure.groups)
    legend += [f"one frame: one {figure.group_meaning}"] * bool(figure.frames)
    return [figure.title, *caption, *legend]


def _statements(figure: Figure, prefix: str, in_digraph: bool) -> list[str]:
    tint_of = {link: tint for group, tint in zip(figure.groups, figure.tints(), strict=True) for link in group}
    tint_at = {node: tint for link, tint in tint_of.items() for node in link}
    lines = ["  edge [dir=none];"] * (in_digraph and not figure.directed)
    for node, (label, style) in figure.nodes.items():
        fill = tint_at.get(node, style.fill) if style == DEAD else style.fill
        lines.append(f"  {prefix}{node} {_node(label, style._replace(fill=fill), figure.badges.get(node))};")
    for (u, v), link_style in figure.links.items():
        ends = f"{prefix}{u} {'->' if in_digraph else '--'} {prefix}{v}"
        lines.append(f"  {ends} {_link(link_style, tint_of.get((u, v)))};")
    return lines + _clusters(figure.frames, prefix, f"cluster_{prefix}frame")


def _clusters(frames: list[Frame], prefix: str, name: str) -> list[str]:
    """Graphviz drops a cluster with no node, so the title of an empty frame is a node."""
    lines = []
    for number, frame in enumerate(frames):
        own = f"{name}_{number}"
        if frame.nodes:
            lines.append(f'  subgraph {own} {{ label={quoted(frame.title)}; style=filled; fillcolor="{frame.tint}";')
            inside = [f"  {prefix}{node};" for node in frame.nodes] + _clusters(frame.inner, prefix, own)
            lines += [f"  {line}" for line in inside] + ["  }"]
        else:
            lines.append(f'  {own} [label={quoted(frame.title)}, shape=box, fillcolor="{frame.tint}"];')
    return lines
