"""The `entanglement` command."""

import atexit
import gc
import os
import sys
from typing import Any

import click

from entanglement import __version__
from entanglement.base.audience import Audience, addressing
from entanglement.base.errors import EntanglementError
from entanglement.base.memory_cap import memory_errors
from entanglement.base.platforms import prepare_for_any_text
from entanglement.cli.commands.check import check
from entanglement.cli.commands.count import count
from entanglement.cli.commands.critical import critical
from entanglement.cli.commands.draw import draw
from entanglement.cli.commands.generate import generate
from entanglement.cli.commands.info import info
from entanglement.cli.commands.parity import parity
from entanglement.cli.commands.pick import pick
from entanglement.cli.commands.play import play
from entanglement.cli.commands.solve import solve
from entanglement.cli.commands.unravel import unravel
from entanglement.cli.commands.verify import verify
from entanglement.cli.output import Exit, complain, describe_error

_NO_ROOM_FOR_LIBRARY = "failed to map segment"  # the words of the system's loader


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                with addressing(Audience.COMMAND_LINE):
                    ctx.exit(super().invoke(ctx) or Exit.DONE)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            # Python flushes once more at exit, and would complain again.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(Exit.CLOSED_PIPE)
        except (EntanglementError, OSError) as error:
            complain(describe_error(error))
            ctx.exit(Exit.BAD_INPUT)
        except memory_errors():
            complain("there is not enough memory")
            ctx.exit(Exit.BAD_INPUT)
        except ImportError as error:
            if _NO_ROOM_FOR_LIBRARY not in str(error):
                raise
            complain("a compiled library cannot be loaded, most likely since there is not enough memory")
            ctx.exit(Exit.BAD_INPUT)
        except KeyboardInterrupt:
            complain("interrupted")
            ctx.exit(Exit.INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="entanglement")
def main() -> None:
    """Measure the entanglement of a graph, and prove the answer.

    Entanglement is the least number of cops who catch a thief walking along the arcs, when a cop may only
    land where the thief stands. A FILE may be compressed, and - is standard input.

    \b
    Examples:
      entanglement solve examples/loops.dot
      entanglement check -k 2 examples/square.edges --certificate proof.json
      entanglement verify examples/square.edges proof.json
      entanglement parity examples/arbiter.pg

    \b
    Exit codes: 0 done or yes, 1 no or invalid certificate, 2 bad input or usage, 3 undecided at a limit.
    """
    # We do no linear algebra, and starting its threads is much of NumPy's import time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports leave no garbage worth collecting, and neither does the end of the process.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    prepare_for_any_text(sys.stdout)
    prepare_for_any_text(sys.stderr)


for _command in (solve, check, parity, verify, info, count, pick, critical, draw, play, unravel, generate):
    main.add_command(_command)
