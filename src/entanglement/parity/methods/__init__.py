"""The methods that solve parity games, and the order in which they take turns."""
