"""How Pajek, GEXF, `.tra` and `.ba` files are told from others, without loading their readers."""

import re

_BLANK = r"[ \t]*+"
_COMMENT_LINES = rf"(?:{_BLANK}(?:[#%].*)?\n)*+{_BLANK}"
_IN_BRACKETS = r"\[[^\n>]*\]"
_SIGNATURES = {
    # Pajek's reader names the stray lines above a header.
    "pajek": rf"(?i:{_COMMENT_LINES}\*(?:vertices|network)\b|(?:.*\n){{1,10}}{_BLANK}\*vertices[ \t]+\d[ \t\d]*\n)",
    "gexf": r"(?s:(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+)<(?:\w+:)?gexf\b",
    "tra": rf"\s*# Transitions \([A-Z]+\)\s*\d|{_COMMENT_LINES}(?:STATES[ \t]+\d+\s+TRANSITIONS\b"
    rf"|(?i:[cd]tmc|(?:ct|po)?mdpi?|smg){_BLANK}\n\s*+\d+[ \t]+\d+[ \t]+[\d.]|(?i:ma){_BLANK}\n\s*+\d+[ \t]+\S+\s+\*)",
    "ba": rf"\s*+(?:{_IN_BRACKETS}{_BLANK}\n\s*+)*+[^\s,\[{{\"#%]++{_BLANK},{_BLANK}{_IN_BRACKETS}{_BLANK}->{_BLANK}\["
    rf"|\s*+\w++{_BLANK}\n\s*+\w++, ?\w++ ?-> ?\w++{_BLANK}\n",
}
# PRISM's older files are only numbers, and a Büchi automaton may have any names.
_WITH_EXTENSION = {
    "pajek": (("net", "paj"), rf"(?im:^{_BLANK}\*(?:vertices|edges|arcs|matrix))"),
    "tra": (("tra",), rf"\A{_COMMENT_LINES}(?:\d|\w+{_BLANK}\n|STATES\s)"),
    "ba": (("ba",), r"\A\s*\[.*\]\s*\n|(?m:^[^,\n]*+,.*->)"),
}


def recognized(head: str, extension: str) -> str | None:
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head):
            return name
    for name, (extensions, trace) in _WITH_EXTENSION.items():
        if extension in extensions and re.search(trace, head):
            return name
    return None
