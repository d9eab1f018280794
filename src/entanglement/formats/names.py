"""The formats by name, and the module that reads each."""

READERS = {
    "edgelist": "edge_list",
    "csv": "edge_list",
    "tsv": "edge_list",
    "matrix": "matrix",
    "graph6": "graph6",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "dimacs": "dimacs",
    "pace": "dimacs",
    "mtx": "matrix_market",
    "dot": "dot",
    "graphml": "graphml",
    "gml": "gml",
    "json": "node_link",
    "pgsolver": "pgsolver",
    "aut": "aldebaran",
    "hoa": "hoa",
}
