"""Any hashable as a vertex. The engine knows a vertex by a name, which is bytes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._errors import InvalidArgument, UnknownVertex
from ._types import Vertex


def encode(text: str) -> bytes:
    try:
        return text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return text.encode("utf-8", "surrogatepass")


def decode(name: bytes) -> str:
    return name.decode("utf-8", "surrogateescape")


def _without_numpy(value: Any) -> Any:
    """Since version 2, NumPy's scalars print as np.int64(0) inside a tuple."""
    if type(value) is tuple:
        return tuple(map(_without_numpy, value))
    numpy = sys.modules.get("numpy")
    if numpy is None or not isinstance(value, numpy.number | numpy.str_ | numpy.bool_):
        return value
    return float(str(value)) if isinstance(value, numpy.floating) else value.item()


def name_of(vertex: Vertex) -> bytes:
    """`str(vertex)`, but the same for 2 and 2.0, which are one vertex."""
    if type(vertex) not in (str, int):
        vertex = _without_numpy(vertex)
        if isinstance(vertex, float) and vertex.is_integer() and abs(vertex) < 2**63:
            vertex = int(vertex)
    return encode(str(vertex))


def near_vertices(vertex: Vertex, known: Mapping[Vertex, bytes]) -> list[Vertex]:
    """The one that an unknown vertex most likely stands for, if any."""
    pairs = [pair for pair in dict(known).items() if pair[0] != vertex]
    place = _core.near_name(name_of(vertex), [name for _, name in pairs])
    return [] if place is None else [pairs[place][0]]


@dataclass
class Names:
    """Pairs vertices with names. A name is `name_of(vertex)`, or an alias if that is taken.

    The engine alone says which vertices exist. A pair is made before its vertex is added, and
    dropped after it is removed, so an exception at any point leaves at most a spare pair.
    """

    by_vertex: dict[Vertex, bytes] = field(default_factory=dict)
    vertex_of: dict[bytes, Any] = field(default_factory=dict)
    aliases: dict[bytes, bytes] = field(default_factory=dict)
    """For each alias, the name that it stands for."""
    handles: dict[Vertex, int] = field(default_factory=dict)
    """The engine's handles that queries have looked up. It is emptied before a vertex goes."""

    @classmethod
    def of_file(cls, names: Iterable[bytes], nodetype: Callable[[str], Vertex] | None) -> Names:
        table = cls()
        for name in names:
            text = decode(name)
            try:
                vertex = text if nodetype is None else nodetype(text)
            except ValueError as error:
                raise InvalidArgument(f"nodetype refuses the name {text!r}: {error}") from error
            other = table.by_vertex.setdefault(vertex, name)
            if other != name:
                both = f"{decode(other)!r} and {text!r}"
                raise InvalidArgument(f"nodetype would merge the vertices {both} into {vertex!r}")
            table.vertex_of[name] = vertex
        return table

    def add(self, vertex: Vertex) -> bytes:
        """The vertex's name, which is made if it has none."""
        name = self.by_vertex.get(vertex)
        if name is not None:
            return name
        name = wanted = name_of(vertex)
        number = len(self.vertex_of)
        while name in self.vertex_of:
            name = b"%b (%d)" % (wanted, number)
            number += 1
        self.vertex_of[name] = vertex
        if name != wanted:
            self.aliases[name] = wanted
        self.by_vertex[vertex] = name
        return name

    def only(self, names: Iterable[bytes]) -> Names:
        """The pairs for these names. One that has none is a string."""
        table = Names()
        for name in names:
            vertex = self.vertex_of.get(name, decode(name))
            table.by_vertex[vertex], table.vertex_of[name] = name, vertex
        table.aliases = {k: v for k, v in self.aliases.items() if k in table.vertex_of}
        return table

    def drop(self, name: bytes) -> None:
        if name in self.vertex_of:
            self.by_vertex.pop(self.vertex_of[name], None)
            self.aliases.pop(name, None)
            del self.vertex_of[name]

    def known(self, vertex: Vertex, exists: Callable[[bytes], bool]) -> bytes:
        name = self.by_vertex.get(vertex)
        if name is None or not exists(name):
            error = UnknownVertex(vertex)
            error._known = self.by_vertex
            raise error
        return name

    def vertices(self, names: Iterable[bytes]) -> list[Any]:
        return list(map(self.vertex_of.__getitem__, names))

    def without_aliases(self, names: Sequence[bytes]) -> list[bytes]:
        """The names for a file, where two vertices that print alike could not be told apart."""
        owners: dict[bytes, bytes] = {}
        for name in names:
            other = owners.setdefault(self.aliases.get(name, name), name)
            if other != name:
                first, second = self.vertices([other, name])
                raise InvalidArgument(
                    f"the vertices {first!r} and {second!r} would have the same name in a file; "
                    "rename one, or pickle the index"
                )
        return list(owners)
