"""Workers in other processes open the file, and each does a share of a job."""

import os
from collections import Counter
from random import Random

import networkx as nx
import numpy as np
import pytest
from distributed import Client, LocalCluster
from support import networkx_answers

import dspc


def test_a_table_of_pairs_and_a_betweenness_split_by_sources():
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
        for _ in range(2):  # As saved, and then with an update that is only in the journal.
            index = dspc.open("shared.dspc", nodetype=int, threads=1)
            shared = client.scatter(index, broadcast=True, hash=False)
            assert len(client.who_has([shared])[shared.key]) == 2

            tables = [
                client.submit(dspc.IndexFile.query_many, shared, part)
                for part in np.array_split(pairs, 4)
            ]
            counts = np.concatenate([table.counts for table in client.gather(tables)])
            expected = {source: networkx_answers(graph, source) for source in graph}
            assert counts.tolist() == [expected[s][t][1] for s, t in pairs]

            shares = [
                client.submit(dspc.IndexFile.betweenness, shared, sources=range(i, 150, 4))
                for i in range(4)
            ]
            total = Counter()
            for share in client.gather(shares):
                total.update(share)
            assert dict(total) == pytest.approx(nx.betweenness_centrality(graph, normalized=False))

            edge = min(graph.edges)
            writer.delete_edge(*edge)
            graph.remove_edge(*edge)
