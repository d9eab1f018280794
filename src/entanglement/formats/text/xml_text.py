"""XML as a stream of elements. Entities are refused, and nothing outside the file is looked at."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import NoReturn, TypeVar
from xml.parsers import expat

from entanglement.base.text import excerpt
from entanglement.formats.text.source import Source

Meaning = TypeVar("Meaning")

_SKIPPED = "other"
# Between a namespace and a name. XML cannot hold this character, so no address does.
_SEPARATOR = "\x01"
_XINCLUDE = re.compile(r"http://www\.w3\.org/\d+/XInclude")
_UNDEFINED_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)[\w.-]+;")


class ElementReader(ABC):
    """`children` names the elements that matter inside each element, and under "" the roots. Others are skipped."""

    def __init__(self, source: Source, format_name: str, children: Mapping[str, Collection[str]]) -> None:
        self.source = source
        self._format_name = format_name
        self._children = children
        self._text = source.text.lstrip()
        self._blank_lines = source.text.count("\n", 0, len(source.text) - len(self._text))
        self._open = [""]
        self._namespace = ""
        self._parser = expat.ParserCreate("utf-8", namespace_separator=_SEPARATOR)
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self.end(self._open.pop())
        self._parser.StartDoctypeDeclHandler = self._doctype
        self._parser.EntityDeclHandler = lambda *_: self.refuse(
            "XML entities are not expanded, so none may be declared"
        )

    @abstractmethod
    def start(self, name: str, parent: str, attributes: dict[str, str]) -> None: ...

    @abstractmethod
    def end(self, name: str) -> None: ...

    def parse(self) -> None:
        try:
            self._parser.Parse(self._text.encode(), True)
        except expat.ExpatError as error:
            line = min(error.lineno, max(self._text.count("\n"), 1)) + self._blank_lines
            raise self.source.fault(line, f"not well-formed XML: {expat.ErrorString(error.code)}") from None

    def refuse(self, cause: str) -> NoReturn:
        raise self.source.fault(self._line(), cause)

    def refuse_root(self, name: str) -> NoReturn:
        self.refuse(f"the XML is {excerpt(name)}, not {self._format_name}")

    def refuse_as_empty(self) -> NoReturn:
        raise self.source.fault(self._blank_lines + 1, "there is no <graph> element")

    def required(self, attributes: dict[str, str], key: str, element: str) -> str:
        if key not in attributes:
            self.refuse(f"this <{element}> has no {key}")
        return attributes[key]

    def direction(
        self, attributes: dict[str, str], key: str, meanings: Mapping[str, Meaning], default: Meaning | None
    ) -> Meaning | None:
        if key not in attributes:
            return default
        value = attributes[key].strip().lower()
        if value not in meanings:
            self.refuse(f"{key}={excerpt(value)} does not give a direction")
        return meanings[value]

    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._blank_lines

    def _doctype(self, _name: str, system_id: str | None, *_: object) -> None:
        """With an external DTD, the parser would silently drop unknown entities from ids."""
        if system_id and (entity := _UNDEFINED_ENTITY.search(self.source.text)):
            raise self.source.fault_at(
                self.source.text, entity.start(), f"the entity {excerpt(entity[0])} is not expanded"
            )

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        namespace, _, name = qualified.rpartition(_SEPARATOR)
        namespace, parent = namespace.strip(), self._open[-1]
        if not parent:
            if name not in self._children[""]:
                self.refuse_root(name)
            self._namespace = namespace
        if name == "include" and parent != _SKIPPED and _XINCLUDE.fullmatch(namespace):
            self.refuse("<xi:include> names another file, which is never read; merge them with xmllint --xinclude")
        if name not in self._children.get(parent, ()) or namespace not in (self._namespace, ""):
            name = _SKIPPED
        self._open.append(name)
        if len(self._open) > self.source.options.limits.nesting + 1:
            self.source.require_within("nesting", len(self._open) - 1, self._line())
        self.start(name, parent, attributes)
