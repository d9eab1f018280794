"""A scene as a TikZ picture, to `\\input` into a paper that loads the tikz package."""

from collections.abc import Iterator

from entanglement.base.text import latex_text
from entanglement.drawing.layout.shapes import Curve, Ellipse, Point, Polygon, Scene, Shape, Text

_MATH = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψω∞∅∧∨≤≥≠⊥⊤",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
            "infty",
            "emptyset",
            "wedge",
            "vee",
            "leq",
            "geq",
            "neq",
            "bot",
            "top",
        ],
        strict=True,
    )
)


def to_tikz(scene: Scene) -> str:
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0pt]",
        rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *_fallbacks(scene),
        *map(_command, scene.shapes),
        "\\end{tikzpicture}\n",
    ]
    return "\n".join(lines)


def _fallbacks(scene: Scene) -> Iterator[str]:
    """pdfLaTeX stops at a character that it does not know. Other engines ignore these definitions."""
    characters = {c for shape in scene.shapes if isinstance(shape, Text) for c in latex_text(shape.text)}
    for character in sorted(c for c in characters if not c.isascii()):
        name = rf"u8:\detokenize{{{character}}}\endcsname"
        shown = rf"\ensuremath{{\{_MATH[character]}}}" if character in _MATH else f"[U+{ord(character):04X}]"
        yield rf"\ifcsname {name}\else\expandafter\def\csname {name}{{{shown}}}\fi"


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _paint(fill: str, outline: str | None, weight: float) -> str:
    return f"fill={_colour(fill)}" + (f", draw={_colour(outline)}, line width={weight:g}pt" if outline else "")


def _command(shape: Shape) -> str:
    match shape:
        case Curve(points, colour, weight, dashed):
            start, *rest = map(_point, points)
            segments = (f".. controls {rest[i]} and {rest[i + 1]} .. {rest[i + 2]}" for i in range(0, len(rest), 3))
            style = f"draw={_colour(colour)}, line width={weight:g}pt" + ", dash pattern=on 6pt off 4pt" * dashed
            return rf"\path[{style}] {start} {' '.join(segments)};"
        case Polygon(points, fill, outline, weight):
            return rf"\path[{_paint(fill, outline, weight)}] {' -- '.join(map(_point, points))} -- cycle;"
        case Ellipse(centre, (rx, ry), fill, outline, weight):
            return rf"\path[{_paint(fill, outline, weight)}] {_point(centre)} ellipse ({rx:.1f}pt and {ry:.1f}pt);"
        case Text((x, y), text, size, colour, centred, bold):
            font = rf"\fontsize{{{size:.0f}}}{{{size:.0f}}}\sffamily" + r"\bfseries" * bold + r"\selectfont"
            style = f"anchor={'base' if centred else 'base west'}, text={_colour(colour)}, font={{{font}}}"
            return rf"\node[{style}] at {_point((x, y + 0.35 * size))} {{{latex_text(text)}}};"
