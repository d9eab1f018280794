"""Streams of graphs, on threads or on a Dask cluster."""
