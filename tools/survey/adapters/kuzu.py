from collections import defaultdict
from functools import cache
from typing import Any

import kuzu

from . import Answerer, Graph


def paths(graph: Graph) -> Answerer:
    database = kuzu.Database(buffer_pool_size=2**28, max_num_threads=1, max_db_size=2**30)
    run: Any = kuzu.Connection(database).execute
    run("CREATE NODE TABLE V(id INT64 PRIMARY KEY); CREATE REL TABLE E(FROM V TO V, w DOUBLE)")
    run("UNWIND range(0, $n - 1) AS i CREATE (:V {id: i})", {"n": graph.n})
    if graph.edges:
        run(
            "UNWIND $edges AS e MATCH (a:V {id: e.u}), (b:V {id: e.v}) "
            "CREATE (a)-[:E {w: e.w}]->(b)",
            {"edges": [{"u": u, "v": v, "w": float(w)} for (u, v), w in graph.edges.items()]},
        )
    search = "ALL WSHORTEST(w)" if graph.weighted else "ALL SHORTEST"
    pattern = f"(a:V {{id: $s}})-[:E* {search}]-{'>' if graph.directed else ''}(b:V)"

    @cache
    def paths_from(s: int) -> dict[int, list[list[int]]]:
        found = defaultdict(list)
        for [path] in run(f"MATCH p = {pattern} RETURN properties(nodes(p), 'id')", {"s": s}):
            found[path[-1]].append(path)
        return found

    return lambda s, t: [[s]] if s == t else paths_from(s)[t]
