"""The `.tra` files of PRISM, Storm and MRMC: the transitions of a Markov chain or decision process.

PRISM's header counts the states, perhaps the choices, and the transitions. Storm's names the kind of model.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing
from entanglement.formats.text.lines import Line, content_lines, is_count, number_in_range
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import ints

_NUMBER = r"\+?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?:/\d++)?"
# A probability or rate, or an interval of them. The last group is the highest value.
_VALUE = re.compile(rf"({_NUMBER})|\[{_NUMBER},({_NUMBER})\]")
# Told by its digits, since a float would round 1e-400 to 0.
_ZERO = re.compile(r"\+?[0.]++(?![1-9])")
_STORM_HAS_CHOICES = {"dtmc": False, "ctmc": False, "mdp": True, "ctmdp": True, "ma": True}


class _Header(NamedTuple):
    """Storm gives no `size` and no `promised` number of transitions."""

    kind: str
    has_choices: bool
    size: int | None = None
    promised: int | None = None
    first_state: int = 0


def read(source: Source) -> Iterator[Listing]:
    lines = content_lines(source, "#")
    model = _Model(source, _header(source, lines))
    for number, text in lines:
        model.add(number, text.split())
    yield model.listing()


def _header(source: Source, lines: Iterator[Line]) -> _Header:
    number, text = next(lines, (1, ""))
    if text.lower() in _STORM_HAS_CHOICES:
        return _Header(text.lower(), _STORM_HAS_CHOICES[text.lower()])
    words = text.split()
    if is_mrmc := words[:1] == ["STATES"]:
        number, text = next(lines, (number, ""))
        sizes = re.fullmatch(r"STATES (\S+) TRANSITIONS (\S+)", " ".join(words + text.split()))
        words = list(sizes.groups()) if sizes else []
    if not 2 <= len(words) <= 4 or not all(map(is_count, words)):
        expected = f"the numbers of states and transitions, or a kind of model ({', '.join(_STORM_HAS_CHOICES)})"
        raise source.fault(number, f"expected {expected}, found {excerpt(text)}")
    size, promised = int(words[0]), int(words[1] if len(words) == 2 else words[2])
    source.require_within("vertices", size, number)
    source.require_within("edges", promised, number)
    return _Header("pomdp" if len(words) == 4 else "counted", len(words) > 2, size, promised, int(is_mrmc))


class _Model:
    def __init__(self, source: Source, header: _Header) -> None:
        self._source = source
        self._header = header
        self._size = header.size or 0
        self._ends: list[int] = []
        self._transitions = 0
        self._line = 1
        self._choosing_state: int | None = None  # in a Markov automaton, the tail of the `*` lines that follow
        self._has_values: bool | None = None  # PRISM writes none for a plain transition system
        self._first_zero: int | None = None

    def add(self, number: int, words: list[str]) -> None:
        self._line = number
        if self._header.kind == "ma":
            self._add_to_markov_automaton(words)
        elif self._header.kind == "pomdp" and words[0] == "-":
            return  # the observation in an initial state
        elif len(words) > 1 and ":" in words[1]:
            self._add_row(words)
        else:
            self._add_single(words)

    def _add_single(self, words: list[str]) -> None:
        """`source [choice] target value [observation] [action]`"""
        header = self._header
        place = 2 if header.has_choices else 1
        rest = words[place + 1 :]
        if self._has_values is None:
            may_lack_values = header.kind == "counted" and header.has_choices
            self._has_values = not (may_lack_values and all(map(str.isidentifier, rest)))
        before_action = self._has_values + (header.kind == "pomdp")
        actions = rest[before_action:]
        fits = len(words) > place + before_action and is_count(words[place - 1]) and len(actions) <= 1
        if not fits or (actions and _VALUE.fullmatch(actions[0])):
            shape = "source choice target" if header.has_choices else "source target"
            shape += " probability" * self._has_values
            raise self._source.fault(self._line, f"expected '{shape}', found {excerpt(' '.join(words))}")
        self._add_transition(self._state(words[0]), words[place], rest[0] if self._has_values else "1")

    def _add_row(self, words: list[str]) -> None:
        """PRISM's row form: `source value:target value:target ... [action]`"""
        tail = self._state(words[0])
        for entry in words[1 : -1 if words[-1].isidentifier() else None]:
            value, _, target = entry.partition(":")
            self._add_transition(tail, target.partition(":")[0], value)

    def _add_to_markov_automaton(self, words: list[str]) -> None:
        if len(words) == 2 and words[0] != "*":
            self._choosing_state = self._state(words[0])
        elif len(words) == 3 and words[0] == "*" and self._choosing_state is not None:
            self._add_transition(self._choosing_state, words[1], words[2])
        else:
            cause = f"expected 'state action', or below it '* target probability', found {excerpt(' '.join(words))}"
            raise self._source.fault(self._line, cause)

    def _state(self, word: str) -> int:
        if self._header.size is None and is_count(word) and int(word) >= self._size:
            self._size = int(word) + 1
            self._source.require_within("vertices", self._size, self._line)
        first = self._header.first_state
        return number_in_range(self._source, self._line, word, "state", first, first + self._size - 1) - first

    def _add_transition(self, tail: int, target: str, value: str) -> None:
        head, spelled = self._state(target), _VALUE.fullmatch(value)
        if not spelled:
            raise self._source.fault(self._line, f"expected a probability or rate, found {excerpt(value)}")
        self._transitions += 1
        if self._header.promised is not None and self._transitions > self._header.promised:
            cause = f"the header promises only {counted(self._header.promised, 'transition')}"
            raise self._source.fault(self._line, cause)
        if _ZERO.match(spelled[1] or spelled[2]):
            self._first_zero = self._first_zero or self._line
        else:
            self._ends += tail, head

    def listing(self) -> Listing:
        source, header = self._source, self._header
        if header.promised is not None and self._transitions < header.promised:
            found = counted(self._transitions, "transition")
            raise source.fault(self._line, f"the file ends after {found}, but the header promises {header.promised:,}")
        if self._first_zero:
            source.remark(f"line {self._first_zero} has the probability or rate 0; such transitions are not arcs")
        states = range(header.first_state, header.first_state + self._size)
        return Listing(states, ints(self._ends).reshape(-1, 2), directed=True)
