# SPDX-License-Identifier: GPL-2.0-or-later
"""Has NetworkX write seeded random graphs in each of its formats, and lists their links.

usage: networkx-graphs.py FOLDER COUNT
"""
import json
import math
import random
import sys
from pathlib import Path

import networkx as nx

NAMINGS = [
    lambda i: i,
    lambda i: i + 1,
    lambda i: f"Zürich&{i}",
    lambda i: (i // 3, i % 3),
]
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph]


def make_graph(seed):
    """A tree and some more links, with values that are missing, NaN, or under names near ours."""
    rng = random.Random(seed)
    names = [NAMINGS[seed % len(NAMINGS)](i) for i in range(rng.randint(4, 12))]
    rng.shuffle(names)
    graph = KINDS[seed % len(KINDS)]()
    graph.add_nodes_from(names, population=math.nan)
    pairs = [(name, rng.choice(names[:i])) for i, name in enumerate(names) if i > 0]
    for a, b in pairs + [rng.sample(names, 2) for _ in names]:
        values = {"origin": "leased", "src": 1, "weight": 9}
        for key in ("capacity", "delay", "cost"):
            if rng.random() < 0.8:
                values[key] = rng.choice([math.nan, rng.randint(2, 999) / 4])
        graph.add_edge(a, b, **values)
    return graph


def describe(graph):
    for a, b, values in graph.edges(data=True):
        ends = ["".join(filter(str.isalnum, str(end))).lower() for end in (a, b)]
        numbers = [values.get(key, math.nan) for key in ("capacity", "delay", "cost")]
        words = ends if graph.is_directed() else sorted(ends)
        yield " ".join(words + [f"{1 if math.isnan(n) else n:g}" for n in numbers]) + "\n"


def main():
    for seed in range(int(sys.argv[2])):
        graph = make_graph(seed)
        path = Path(sys.argv[1]) / f"{'directed' if graph.is_directed() else 'plain'}-{seed}"
        path.with_suffix(".expected").write_text("".join(describe(graph)), encoding="utf-8")
        path.with_suffix(".json").write_text(json.dumps(nx.node_link_data(graph)))
        nx.write_graphml_xml(graph, path.with_suffix(".graphml"))
        nx.write_gml(graph, path.with_suffix(".gml"), stringizer=str)
        nx.write_edgelist(graph, path.with_suffix(".edgelist"))
        nx.write_edgelist(graph, path.with_suffix(".csv"), delimiter=",")


if __name__ == "__main__":
    main()
