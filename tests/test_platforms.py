"""Windows is only imitated here."""

import ctypes
import io
import struct
from types import SimpleNamespace

import pytest

from entanglement.base import platforms
from entanglement.solver.runtime import budget


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(platforms, "_on_windows", lambda: True)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.delattr("os.sysconf", raising=False)


def test_a_command_keeps_its_backslashes(windows):
    command = r"""C:\O'Neil\geng.exe -c 5 "\\host\my files\" #1"""
    assert platforms.split_command(command) == [r"C:\O'Neil\geng.exe", "-c", "5", "\\\\host\\my files\\", "#1"]


@pytest.mark.parametrize(("asked", "expected"), [("", "é ≤ 東".encode()), ("cp1252", b"\xe9 \\u2264 \\u6771")])
def test_output_is_utf8_unless_another_encoding_is_asked_for(windows, monkeypatch, asked, expected):
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252")
    platforms.prepare_for_any_text(stream)
    print("é ≤ 東", end="", file=stream, flush=True)
    assert stream.buffer.getvalue() == expected


def test_the_default_memory_limit_follows_the_machine(windows, monkeypatch):
    def memory_status(pointer):
        assert bytes(pointer.contents) == struct.pack("I60x", 64)
        ctypes.memmove(pointer, struct.pack("IIQQ", 64, 50, 12 << 30, 6 << 30), 24)
        return 1

    libraries = SimpleNamespace(kernel32=SimpleNamespace(GlobalMemoryStatusEx=memory_status))
    monkeypatch.setattr(ctypes, "windll", libraries, raising=False)
    monkeypatch.setattr(budget, "_container_memory", lambda: None)
    assert budget.default_memory_limit() == 3 << 30
