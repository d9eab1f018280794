"""Users' labels inside our sentences: short, unambiguous, and safe for a terminal."""

import re
from collections.abc import Hashable, Sequence

_LONGEST_LABEL = 60
_LONGEST_LIST = 8
_PUNCTUATION = re.compile(r'[ ,;"|()\[\]]')
_LATEX = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\texttt{\char34}", "-": "{-}", "`": "{`}", "'": "{'}"}
)


def printable(text: str) -> str:
    """Spell out control characters, and those that reorder or hide text, as escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def show(label: Hashable) -> str:
    """One label, cut short if it is long."""
    text = show_whole(label)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 3] + "..."


def show_whole(label: Hashable) -> str:
    """One label, quoted if it could be taken for several or for punctuation."""
    text = str(label)
    if isinstance(label, str) and (not text or _PUNCTUATION.search(text)):
        text = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return printable(text)


def latex_text(text: str) -> str:
    """Text that LaTeX prints and does not obey."""
    return printable(text).translate(_LATEX)


def show_all(labels: Sequence[Hashable], separator: str = " ") -> str:
    """The first few labels of a list of any length."""
    shown = [show(labels[i]) for i in range(min(len(labels), _LONGEST_LIST))]
    return separator.join(shown if len(labels) <= _LONGEST_LIST else [*shown, "..."])


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun: `1 vertex`, `1,200 vertices`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def bounds_in_words(lower: int, upper: int | None) -> str:
    """`3`, `at least 3`, `at most 5` or `between 3 and 5`. None is no upper bound."""
    if upper is None:
        return f"at least {lower}"
    if lower == upper:
        return str(upper)
    return f"between {lower} and {upper}" if lower else f"at most {upper}"


def excerpt(text: str) -> str:
    """A piece of a file, quoted for an error message."""
    text = text.strip()
    return f"'{printable(text[:_LONGEST_LABEL])}{'...' * (len(text) > _LONGEST_LABEL)}'"
