"""Compiles the Cython kernels. Set ENTANGLEMENT_CHECKED=1 to build them with bounds checks."""

import multiprocessing
import os
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

CHECKED = os.environ.get("ENTANGLEMENT_CHECKED") == "1"
# Cython's support code is compiled once, not into every kernel, which shortens the build.
SHARED = "entanglement._cyutility"
# Compilers differ in their default. Apple's clang took C++98 until version 17.
CPP_STANDARD = "c++17"


def compiles(compiler, suffix: str, flags: list[str], condition: str) -> bool:
    """Whether the compiler takes the flags, and the preprocessor's condition then holds for all of its targets."""
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder, "probe" + suffix)
        probe.write_text(f"#if !({condition})\n#error harmless: only a probe of the target\n#endif\nint probe;\n")
        try:
            compiler.compile([str(probe)], output_dir=folder, extra_postargs=flags)
        except CompileError:
            return False
        return True


def popcount_flags(compiler, suffix: str) -> list[str]:
    """The instruction is part of x86-64-v2, which current NumPy requires too. The target need not be this machine."""
    if compiles(compiler, suffix, ["-mpopcnt"], "defined(__x86_64__)"):
        return ["-mpopcnt"]
    if compiles(compiler, suffix, [], "!defined(__x86_64__)"):
        return []
    # For macOS's universal2, one command compiles for both x86-64 and arm64.
    for_one_target = ["-Xarch_x86_64", "-mpopcnt"]
    return for_one_target if compiles(compiler, suffix, for_one_target, "1") else []


def compiler_flags(compiler, suffix: str) -> list[str]:
    """For the sources with this suffix: C and C++ have compilers and settings of their own."""
    is_cpp = suffix == ".cpp"
    if compiler.compiler_type == "msvc":
        return [f"/std:{CPP_STANDARD}"] * is_cpp
    mode = ["-O1", "-D_GLIBCXX_ASSERTIONS"] if CHECKED else ["-O3"]
    return [*[f"-std={CPP_STANDARD}"] * is_cpp, *mode, "-g0", *popcount_flags(compiler, suffix)]


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        flags = {suffix: compiler_flags(self.compiler, suffix) for suffix in (".c", ".cpp")}
        for extension in self.extensions:
            extension.extra_compile_args = flags[Path(extension.sources[0]).suffix]
        super().build_extensions()


def extensions() -> list[Extension]:
    from Cython.Build import cythonize

    kernels = [
        Extension(".".join(path.with_suffix("").parts[1:]), [str(path)]) for path in sorted(Path("src").rglob("*.pyx"))
    ]
    return cythonize(
        [*kernels, Extension(SHARED, ["src/entanglement/_cyutility.c"])],
        shared_utility_qualified_name=SHARED,
        build_dir="build/checked/cython" if CHECKED else "build/cython",
        include_path=["src"],
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
        },
    )


if __name__ == "__main__":
    setup(
        ext_modules=extensions(),
        cmdclass={"build_ext": BuildKernels},
        options={
            # In a shared folder, one kind of build would take the other's kernels to be up to date.
            "build": {"build_base": "build/checked" if CHECKED else "build"},
            "build_ext": {"parallel": os.cpu_count()},
        },
    )
