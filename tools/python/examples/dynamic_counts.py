"""A dynamic algorithm with a fault, for dspc.verify to find. The tutorial walks through it."""

from math import inf

import dspc


class DynamicCounts:
    """Keeps each source's search, until an update touches a shortest path from that source."""

    def __init__(self, graph: dspc.Graph) -> None:
        self.neighbours: dict[int, set[int]] = {v: set() for v in graph.vertices}
        self.searches: dict[int, dict[int, tuple[float, int]]] = {}
        for u, v in graph.edges:
            self.insert_edge(u, v)

    def query(self, source: int, target: int) -> tuple[float, int]:
        if source not in self.searches:
            found = self.searches[source] = {source: (0, 1)}
            for v in (queue := [source]):
                for w in self.neighbours[v]:
                    if w not in found:
                        found[w] = (found[v][0] + 1, 0)
                        queue.append(w)
                    if found[w][0] == found[v][0] + 1:
                        found[w] = (found[w][0], found[w][1] + found[v][1])
        return self.searches[source].get(target, (inf, 0))

    def insert_edge(self, u: int, v: int) -> None:
        self.searches = {s: found for s, found in self.searches.items() if self.gap(s, u, v) <= 1}
        self.neighbours[u].add(v)
        self.neighbours[v].add(u)

    def delete_edge(self, u: int, v: int) -> None:
        self.searches = {s: found for s, found in self.searches.items() if self.gap(s, u, v) == 0}
        self.neighbours[u].remove(v)
        self.neighbours[v].remove(u)

    def gap(self, source: int, u: int, v: int) -> float:
        """How much farther from the source one end of an edge is than the other."""
        to_u, to_v = self.query(source, u)[0], self.query(source, v)[0]
        return 0 if to_u == to_v else abs(to_u - to_v)


if __name__ == "__main__":
    print(dspc.verify(DynamicCounts, allow="insert,delete", updates=10_000))
