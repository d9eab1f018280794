"""Compiles the Cython kernels. Set ENTANGLEMENT_CHECKED=1 to build them with bounds checks."""

import os
import platform
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("ENTANGLEMENT_CHECKED") == "1"


def compiler_flags() -> list[str]:
    if platform.system() == "Windows":
        return []
    flags = ["-O3", "-g0"]
    if platform.machine() == "x86_64":
        flags.append("-mpopcnt")  # part of x86-64-v2, which current NumPy requires too
    if CHECKED:
        flags.append("-D_GLIBCXX_ASSERTIONS")
    return flags


kernels = [
    Extension(".".join(path.with_suffix("").parts[1:]), [str(path)], extra_compile_args=compiler_flags())
    for path in sorted(Path("src").rglob("*.pyx"))
]

# Cython's support code is compiled once, not into every kernel, which shortens the build.
SHARED = "entanglement._cyutility"

setup(
    ext_modules=cythonize(
        [*kernels, Extension(SHARED, ["src/entanglement/_cyutility.c"], extra_compile_args=compiler_flags())],
        shared_utility_qualified_name=SHARED,
        build_dir="build/checked" if CHECKED else "build/cython",
        include_path=["src"],
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
