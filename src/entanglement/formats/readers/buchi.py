"""Büchi automata in the `.ba` form of RABIT and GOAL: initial states, `letter,source->target`, accepting states."""

import re
from collections.abc import Iterator

from entanglement.base.text import excerpt
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.text.lines import Line, content_lines
from entanglement.formats.text.source import Source

# A state's name holds commas only within square brackets.
_STATE = re.compile(r"(?:[^\[\],]++|\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\])++")


def read(source: Source) -> Iterator[Listing]:
    initial: list[Line] = []
    accepting: list[Line] = []
    ends: list[str] = []
    for number, text in content_lines(source):
        if "->" not in text and _STATE.fullmatch(text):
            (accepting if ends else initial).append((number, text))
        elif accepting:
            _transition(source, number, text)
            raise source.fault(accepting[0][0], f"expected a transition, found {excerpt(accepting[0][1])}")
        else:
            ends += _transition(source, number, text)
    _check_lone_states(source, initial + accepting, set(ends))
    yield listing_from_names(ends, True, [state for _, state in initial + accepting])


def _transition(source: Source, number: int, text: str) -> list[str]:
    states = [state.strip() for state in text.partition(",")[2].split("->")]
    if len(states) != 2 or text.count("->") != 1 or not all(map(_STATE.fullmatch, states)):
        raise source.fault(number, f"expected a state or 'letter,source->target', found {excerpt(text)}")
    return states


def _check_lone_states(source: Source, states: list[Line], connected: set[str]) -> None:
    """Any line of text could pass for a state, so one that no transition names must look like the others."""
    in_brackets = bool(connected) and all(state.startswith("[") for state in connected)
    may_hold_blanks = any(" " in state for state in connected)
    for number, state in states:
        if state in connected:
            continue
        if not state.startswith("[") and (in_brackets or (len(state.split()) > 1 and not may_hold_blanks)):
            raise source.fault(number, f"expected a state or 'letter,source->target', found {excerpt(state)}")
    if lone := next((state for _, state in states if state not in connected), None):
        source.remark(f"states without a transition, such as {excerpt(lone)}, were read as isolated vertices")
