"""Any digraph, any value: decompose first, bound second, search last."""
