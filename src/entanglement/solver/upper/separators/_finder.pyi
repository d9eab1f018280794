class SeparatorFinder:
    def __init__(
        self,
        most_vertices: int,
        tries: int,
        sweeps: float,
        exponent: float,
        degree_weight: float,
        head_start: float,
        seed: int,
    ) -> None: ...
