"""The targets for parity games, beside Oink, and Oink's verdict on our solutions.

python benchmarks/parity.py OINK --hard FOLDER              # games built to defeat solvers
python benchmarks/parity.py OINK --growth [VERTICES]        # seven of Oink's families, at three sizes
python benchmarks/parity.py OINK --real FOLDER...           # games from synthesis and model checking
python benchmarks/parity.py OINK --random [VERTICES]        # time and memory from file to solution
python benchmarks/parity.py OINK --verify FOLDER...         # Oink's `verify` on our solution of every game

OINK is the folder with `oink`, `verify` and the `counter_*` generators. The parts can be combined.
A folder's games are its files named *.pg or *.gm, which may be packed by xz, or named without any extension.
"""

import argparse
import lzma
import math
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from click.testing import CliRunner

import entanglement as ent
from entanglement.cli.main import main as command
from entanglement.graph.digraph import Digraph, ints
from entanglement.parity.arena import Arena
from entanglement.parity.game import arena_of, game_on

from measure import COMMAND, at_most, best_time, heading, ratio_heading, row

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from parity_games import joined, renumbered, rows_of, strongly_connected

SECONDS_FOR_HARD, MOST_GROWTH, RATIO_ON_REAL = 2, 15, 1.5
SMALL_ENTANGLEMENT = [f"counter_{name}" for name in ("core", "dp", "m", "ortl", "qpt", "rr", "symsi")]
OINK_SOLVERS = ["--tl", "--rtl", "--npp"]
OUR_PATIENCE = 20
# The hard games are dealt out to so many joined ones.
JOINS = 3

# A process inherits the peak memory of its parent, so a small one must stand between us and what we measure.
LAUNCHER = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10)
"""


class Oink:
    """The peer's programs, on one core."""

    def __init__(self, folder: Path, patience: float) -> None:
        self.folder, self.patience = folder.resolve(), patience

    def solver(self, name: str) -> list[object]:
        return [self.folder / "oink", "-w", "-1", name]

    def solving_time(self, name: str, game: Path) -> float:
        """By its own clock, which leaves out the reading. Infinite if it takes too long, or fails."""
        seconds_to_read = 1 + game.stat().st_size / 20e6
        try:
            log = output_of(*self.solver(name), game, timeout=self.patience + seconds_to_read)
        except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
            return math.inf
        seconds = float(re.search(r"total solving time: ([\d.]+)", log)[1])
        return seconds if seconds <= self.patience else math.inf

    def generate(self, path: Path, generator: str, *arguments: int) -> Path:
        with path.open("wb") as file:
            subprocess.run([self.folder / generator, *map(str, arguments)], stdout=file, check=True)
        return path

    def accepts(self, game: Path, solution: Path) -> bool:
        done = subprocess.run([self.folder / "verify", game, solution], capture_output=True, text=True)
        return done.returncode == 0 and "verified in" in done.stdout


def output_of(*arguments: object, timeout: float | None = None) -> str:
    return subprocess.run(list(map(str, arguments)), capture_output=True, text=True, check=True, timeout=timeout).stdout


def games_in(folders: list[Path], scratch: Path) -> Iterator[tuple[str, Path]]:
    """Each game's name, and a file that holds it unpacked until the next one is asked for."""
    for folder in folders:
        paths = [path for path in folder.iterdir() if re.fullmatch(r"[^.]+|.+\.(pg|gm)(\.xz)?", path.name)]
        if not (paths := sorted(filter(Path.is_file, paths))):
            sys.exit(f"{folder} holds no games")
        for path in paths:
            if path.suffix == ".xz":
                (scratch / "unpacked.pg").write_bytes(lzma.decompress(path.read_bytes()))
                yield path.stem, scratch / "unpacked.pg"
            else:
                yield path.name, path


def written(arena: Arena, path: Path) -> Path:
    with path.open("w") as file:
        print(f"parity {arena.size};", file=file)
        for v, (priority, owner, successors) in enumerate(rows_of(arena)):
            print(v, priority, owner, ",".join(map(str, successors)) + ";", file=file)
    return path


def solving_time(game: ent.ParityGame, repeats: int) -> tuple[float, str]:
    """The least time for a solution, which is checked, and the methods that found it. Infinite if there is none."""
    began = time.perf_counter()
    solution = ent.solve_parity(game, time_limit=OUR_PATIENCE)
    seconds = time.perf_counter() - began
    if solution.stopped:
        return math.inf, solution.stopped
    ent.verify_parity(game, solution)
    if repeats > 1:
        seconds = min(seconds, best_time(lambda: ent.solve_parity(game), repeats - 1))
    return seconds, solution.method


def shown(seconds: float) -> str:
    return "–" if math.isinf(seconds) else f"{seconds:.3f} s"


def verdict(target: str, is_met: bool) -> str:
    return target if is_met else f"{target}, MISSED"


def hard_games(oink: Oink, folder: Path, scratch: Path, repeats: int) -> None:
    def measure(name: str, arena: Arena) -> None:
        for title, variant in ((name, arena), (f"{name}, renumbered", renumbered(arena, seed=0))):
            ours, methods = solving_time(game_on(variant), repeats)
            path = written(variant, scratch / "hard.pg")
            peers = [shown(oink.solving_time(solver, path)) for solver in OINK_SOLVERS]
            target = verdict(f"under {SECONDS_FOR_HARD} s", ours < SECONDS_FOR_HARD)
            row(title, f"{variant.size:,}", shown(ours), methods, *peers, target)

    heading("Solving", "Vertices", "Ours", "By", *(f"Oink `{solver}`" for solver in OINK_SOLVERS), "Target")
    arenas = {name: arena_of(ent.read_parity(path)) for name, path in games_in([folder], scratch)}
    for name, arena in arenas.items():
        measure(name, arena)
    for first in range(JOINS):
        names = list(arenas)[first::JOINS]
        together = joined([arenas[name] for name in names])
        measure(f"{', '.join(names)}, side by side", together)
        measure("the same in one strong component", strongly_connected(together))


def growth(oink: Oink, largest: int, scratch: Path, repeats: int) -> None:
    heading("Solving", "Vertices", "Ours", "By", "Oink `--rtl`", "Our growth", "Target")
    for family in SMALL_ENTANGLEMENT:
        path, before = scratch / "family.pg", None
        vertices_per_level = round(arena_of(ent.read_parity(oink.generate(path, family, 100))).size / 100)
        fewest_levels = max(largest // 100 // vertices_per_level, 1)
        for levels in (fewest_levels, 10 * fewest_levels, 100 * fewest_levels):
            game = ent.read_parity(oink.generate(path, family, levels))
            ours, methods = solving_time(game, repeats)
            cells = [f"{arena_of(game).size:,}", shown(ours), methods, shown(oink.solving_time("--rtl", path))]
            if before is None:
                row(f"{family} {levels}", *cells, "", "")
            else:
                target = verdict(f"at most {MOST_GROWTH}×", ours / before <= MOST_GROWTH)
                row(f"{family} {levels}", *cells, f"{ours / before:.1f}×", target)
            before = ours


def real_games(oink: Oink, folders: list[Path], scratch: Path, repeats: int) -> None:
    ours, peers = [], []
    for name, path in games_in(folders, scratch):
        ours.append(solving_time(ent.read_parity(path), repeats)[0])
        peers.append(min(oink.solving_time("--tl", path) for _ in range(repeats)))
        if math.isinf(peers[-1]):
            sys.exit(f"Oink did not solve {name}, so there is no total to compare with")
    ratio_heading()
    at_most(f"solving {len(ours)} real games", sum(ours), "Oink `--tl`", sum(peers), RATIO_ON_REAL)


def random_arena(size: int) -> Arena:
    """100 priorities, and 2 to 8 successors for each vertex. Oink's `rngame` takes too long for millions."""
    rng = np.random.default_rng(0)
    tails = np.repeat(np.arange(size), rng.integers(2, 9, size))
    digraph = Digraph.from_arcs(size, ints(tails), ints(rng.integers(0, size, len(tails))))
    return Arena(digraph.offsets, digraph.heads, rng.integers(0, 100, size), rng.integers(0, 2, size, np.int8))


def random_game(oink: Oink, vertices: int, scratch: Path, repeats: int) -> None:
    def time_and_memory(*arguments: object) -> tuple[float, int]:
        runs = [output_of(sys.executable, "-S", "-c", LAUNCHER, *arguments).split() for _ in range(repeats)]
        return min(float(seconds) for seconds, _ in runs), max(int(megabytes) for _, megabytes in runs)

    game, solution = written(random_arena(vertices), scratch / "random.pg"), scratch / "random.sol"
    peers_time, peers_memory = time_and_memory(*oink.solver("--tl"), game, scratch / "peer.sol")
    our_time, our_memory = time_and_memory(COMMAND, "parity", game, "-o", solution)
    if not oink.accepts(game, solution):
        sys.exit("Oink rejects our solution of the random game")
    ratio_heading()
    arcs = len(arena_of(ent.read_parity(game)).heads)
    at_most(f"a random game of {arcs:,} arcs, from file to solution", our_time, "Oink `--tl`", peers_time, 1)
    ratio, target = f"{our_memory / peers_memory:.2f}× the memory", verdict("at most 1×", our_memory <= peers_memory)
    row("its peak memory", f"{our_memory} MB", "Oink `--tl`", f"{peers_memory} MB", ratio, target)


def verified(oink: Oink, folders: list[Path], scratch: Path) -> None:
    solution = scratch / "ours.sol"

    def passes(game: Path) -> bool:
        solution.unlink(missing_ok=True)
        done = CliRunner().invoke(command, ["parity", str(game), "-o", str(solution)])
        return done.exit_code == 0 and oink.accepts(game, solution)

    (scratch / "loop.pg").write_text("parity 1;\n0 1 0 0;\n")
    solution.write_text("paritysol 1;\n0 0 0;\n")
    if oink.accepts(scratch / "loop.pg", solution):
        sys.exit("this `verify` accepts a wrong solution")
    heading("Folder", "Games", "Solved, and accepted by Oink's `verify`", "Target")
    for folder in folders:
        passed = {name: passes(path) for name, path in games_in([folder], scratch)}
        failed = [name for name in passed if not passed[name]]
        row(folder.name, len(passed), sum(passed.values()), " ".join([verdict("all", not failed), *failed]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("oink", type=Path, metavar="OINK")
    parser.add_argument("--hard", type=Path, metavar="FOLDER")
    parser.add_argument("--growth", type=int, nargs="?", const=2_000_000, metavar="VERTICES")
    parser.add_argument("--real", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--random", type=int, nargs="?", const=2_000_000, metavar="VERTICES")
    parser.add_argument("--verify", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--repeats", type=int, default=3, help="take the best of this many runs (default 3)")
    parser.add_argument("--patience", type=float, default=3, help="seconds that Oink gets to solve a game (default 3)")
    asked = parser.parse_args()
    if not (asked.hard or asked.growth or asked.real or asked.random or asked.verify):
        parser.error("name at least one part")
    oink = Oink(asked.oink, asked.patience)
    ent.solve_parity(ent.ParityGame([(0, 0)], priority={0: 0}, owner={0: 0}))  # so that no time includes the imports
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if asked.hard:
            hard_games(oink, asked.hard, scratch, asked.repeats)
        if asked.growth:
            growth(oink, asked.growth, scratch, asked.repeats)
        if asked.real:
            real_games(oink, asked.real, scratch, asked.repeats)
        if asked.random:
            random_game(oink, asked.random, scratch, asked.repeats)
        if asked.verify:
            verified(oink, asked.verify, scratch)


if __name__ == "__main__":
    main()
