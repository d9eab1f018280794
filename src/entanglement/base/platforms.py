"""What must be done differently on Windows."""

import io
import os
import shlex
import sys
from typing import TextIO


def _on_windows() -> bool:
    return sys.platform == "win32"


def split_command(command: str) -> list[str]:
    """The words of a command line. On Windows a backslash parts folders, and only double quotes are quotes."""
    if not _on_windows():
        return shlex.split(command)
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters, words.escape, words.quotes = True, "", "", '"'
    return list(words)


def prepare_for_any_text(stream: TextIO) -> None:
    """Windows gives files and pipes a code page that lacks most characters. An encoding that was asked for stays."""
    if isinstance(stream, io.TextIOWrapper):
        is_code_page = _on_windows() and not os.environ.get("PYTHONIOENCODING")
        stream.reconfigure(encoding="utf-8" if is_code_page else None, errors="backslashreplace")


def physical_memory() -> int | None:
    """The machine's memory in bytes, if the system tells."""
    try:
        return _memory_on_windows() if _on_windows() else os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError, OSError):
        return None


def _memory_on_windows() -> int | None:
    import ctypes

    class MemoryStatus(ctypes.Structure):
        """MEMORYSTATUSEX."""

        _fields_ = (
            ("length", ctypes.c_uint32),
            ("load", ctypes.c_uint32),
            ("total", ctypes.c_uint64),
            ("other_sizes", ctypes.c_uint64 * 6),
        )

    status = MemoryStatus(length=ctypes.sizeof(MemoryStatus))
    kernel = ctypes.windll.kernel32  # type: ignore[attr-defined]
    return int(status.total) if kernel.GlobalMemoryStatusEx(ctypes.pointer(status)) else None
