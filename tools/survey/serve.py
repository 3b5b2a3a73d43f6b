"""serve.py MODULE.NAME: puts an adapter behind `dspc verify --persistent --subject`."""

import importlib
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from adapters import Answerer, Graph, Skip, Update


def text_of(reply: Any) -> str:
    if isinstance(reply, list):
        return ";".join(" ".join(map(str, path)) for path in reply)
    return "\t".join(map(str, reply)) if isinstance(reply, tuple) else str(reply)


def answers(adapter: Callable[[Graph], Answerer], case: Iterable[list[str]]) -> Iterator[str]:
    graph = Graph(directed=False, weighted=False)
    answerer: Any = None
    batch: list[Update] = []
    for line in case:
        match line:
            case ["graph", direction, weights]:
                graph = Graph(direction == "directed", weights == "weighted")
            case ["+", _]:
                graph.n += 1
            case ["+" | "-" | "=" as sign, u, v, *weight]:
                batch.append(Update(sign, int(u), int(v), *map(float, weight)))
            case ["build"]:
                graph.edges = {(edge.u, edge.v): edge.weight for edge in batch}
                answerer, batch = adapter(graph), []
            case ["?", *vertices]:
                if batch:
                    answerer.update(batch)
                    batch = []
                yield "\t".join([*vertices, text_of(answerer(*map(int, vertices)))])


def main() -> None:
    module, name = sys.argv[1].split(".")
    adapter = getattr(importlib.import_module(f"adapters.{module}"), name)
    while case := [line.split() for line in iter(lambda: sys.stdin.readline() or "end\n", "end\n")]:
        try:
            lines = list(answers(adapter, case))
        except Skip:
            lines = ["skip"]
        print("\n".join([*lines, "end"]), flush=True)


if __name__ == "__main__":
    main()
