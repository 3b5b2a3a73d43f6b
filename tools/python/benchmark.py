"""Times dspc beside a plain search on one undirected graph, and checks that they agree.

Usage: python tools/python/benchmark.py email-Enron.txt.gz
"""

import argparse
import itertools
import random
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

import dspc

Pair = tuple[int, int]


class PlainSearch:
    """What anyone can write without an index: breadth-first levels from both ends, with counts."""

    def __init__(self, edges: Sequence[Pair]) -> None:
        self.neighbours: defaultdict[int, list[int]] = defaultdict(list)
        for u, v in edges:
            self.insert_edge(u, v)

    def insert_edge(self, u: int, v: int) -> None:
        self.neighbours[u].append(v)
        self.neighbours[v].append(u)

    def delete_edge(self, u: int, v: int) -> None:
        self.neighbours[u].remove(v)
        self.neighbours[v].remove(u)

    def query(self, source: int, target: int) -> tuple[int | None, int]:
        if source == target:
            return 0, 1
        neighbours = self.neighbours
        levels, seen = [{source: 1}, {target: 1}], [{source}, {target}]
        edges = [len(neighbours[source]), len(neighbours[target])]
        distance = 0
        while all(levels):
            side = int(edges[1] < edges[0])  # The one with less to do takes a step.
            known, other = seen[side], levels[1 - side]
            level: dict[int, int] = {}
            for u, count in levels[side].items():
                for v in neighbours[u]:
                    if v not in known:
                        level[v] = level.get(v, 0) + count
            distance += 1
            if meeting := level.keys() & other.keys():
                return distance, sum(level[v] * other[v] for v in meeting)
            known.update(level)
            levels[side], edges[side] = level, sum(len(neighbours[v]) for v in level)
        return None, 0


def timed(work: Callable[[], Any], items: int) -> tuple[float, Any]:
    """Seconds for each item, and the result."""
    start = time.perf_counter()
    result = work()
    return (time.perf_counter() - start) / items, result


def ask(query: Callable[[int, int], Any], pairs: Sequence[Pair]) -> list[Any]:
    return list(itertools.starmap(query, pairs))


def ask_and_forget(query: Callable[[int, int], Any], pairs: Sequence[Pair]) -> None:
    for source, target in pairs:
        query(source, target)


def update_and_ask(
    subject: Any, method: str, edges: Sequence[Pair], pairs: Sequence[Pair]
) -> list[Any]:
    answers = []
    for edge, pair in zip(edges, pairs, strict=True):
        getattr(subject, method)(*edge)
        answers.append(subject.query(*pair))
    return answers


def measure(
    subject: Any, pairs: Sequence[Pair], edges: Sequence[Pair]
) -> tuple[list[float | None], list[Any]]:
    """A row of the table, and the answers that all rows must share."""
    few = pairs[: len(edges)]
    answers = ask(subject.query, few)
    single, _ = timed(partial(ask_and_forget, subject.query, pairs), len(pairs))
    row: list[float | None] = [single, None]
    if isinstance(subject, dspc.Index):
        row[1], found = timed(partial(subject.query_many, np.array(pairs)), len(pairs))
        assert found.counts[: len(few)].tolist() == [count for _, count in answers]
    for method in ("delete_edge", "insert_edge"):
        seconds, after = timed(partial(update_and_ask, subject, method, edges, few), len(edges))
        row.append(seconds)
        answers += after
    return row, answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", help="a file whose vertices are numbers")
    parser.add_argument("--pairs", type=int, default=10_000, help="the labels take 100 times more")
    parser.add_argument("--updates", type=int, default=1000, help="deletions, then insertions")
    arguments = parser.parse_args()

    subjects: dict[str, Any] = {}
    for layout in ("auto", "search"):
        build = partial(dspc.Index.build, arguments.graph, nodetype=int, layout=layout)
        seconds, index = timed(build, 1)
        print(f"{index}, read and built in {seconds:.2f} s")
        subjects[index.layout] = index
    edges: list[Any] = sorted(index.graph().edges)
    subjects["plain Python"] = PlainSearch(edges)
    draw, vertices = random.Random(1), sorted(index)
    pairs = [(draw.choice(vertices), draw.choice(vertices)) for _ in range(100 * arguments.pairs)]
    changed = draw.sample(edges, min(arguments.updates, arguments.pairs, len(edges)))

    print("| Mean µs | Query | In query_many | Deletion and query | Insertion and query |")
    answers = []
    for name, subject in subjects.items():
        asked = pairs if name in ("pruned", "tree") else pairs[: arguments.pairs]
        row, found = measure(subject, asked, changed)
        answers.append(found)
        assert found == answers[0]
        cells = ["" if each is None else f"{1e6 * each:,.2f}" for each in row]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
