"""Workers in other processes open the file, and each does a share of the manual's job."""

import os
from random import Random

import networkx as nx
import numpy as np
import pytest
from distributed import Client, LocalCluster
from support import blocks, networkx_answers

import dspc


def test_a_table_of_pairs_and_a_betweenness_split_by_sources():
    (recipe,) = blocks("tools/docs/python.md", "python")
    graph = nx.barabasi_albert_graph(150, 3, seed=1)
    dspc.Index.build(graph).save("shared.dspc")
    pairs = np.array(Random(1).choices(range(150), k=1000)).reshape(-1, 2)
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # Or it would take port 8787.
        local_directory=os.getcwd(),
    )
    with (
        cluster,
        Client(cluster) as client,
        dspc.open("shared.dspc", write=True, nodetype=int) as writer,
    ):
        client.amm.stop()  # Its memory manager would drop a worker's copy before we count them.
        for _ in range(2):  # As saved, and then with an update that is only in the journal.
            job = {
                "dspc": dspc,
                "client": client,
                "reader": dspc.open("shared.dspc", nodetype=int, threads=1),
                "pairs": np.array_split(pairs, 4),
                "sources": [range(i, 150, 4) for i in range(4)],
            }
            exec(recipe, job)
            assert len(client.who_has([job["shared"]])[job["shared"].key]) == 2

            counts = np.concatenate([table.counts for table in job["tables"]])
            expected = {source: networkx_answers(graph, source) for source in graph}
            assert counts.tolist() == [expected[s][t][1] for s, t in pairs]
            total = {vertex: sum(share[vertex] for share in job["shares"]) for vertex in graph}
            assert total == pytest.approx(nx.betweenness_centrality(graph, normalized=False))

            edge = min(graph.edges)
            writer.delete_edge(*edge)
            graph.remove_edge(*edge)
