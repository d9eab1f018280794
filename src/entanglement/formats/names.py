"""The formats by name, and the module that reads each."""

READERS = {
    "edgelist": "edge_list",
    "graph6": "graph6",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "dimacs": "dimacs",
    "pace": "dimacs",
    "dot": "dot",
    "pgsolver": "pgsolver",
}
