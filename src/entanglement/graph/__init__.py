"""The immutable graph, its integer form, and ways to make one."""
