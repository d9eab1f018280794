"""The optional dependencies, and the error that says how to install them."""

from entanglement.base.errors import MissingExtra

# As in pyproject.toml. A hint names these and not the extra, since pip finds an extra only in a clone or a wheel.
REQUIREMENTS = {
    "cluster": ["dask[distributed]>=2024.12", "psutil>=5.9.4"],
    "draw": ["pygraphviz>=2"],
}


def missing_extra(extra: str, need: str) -> MissingExtra:
    # Double quotes hold in Windows's shells too.
    requirements = " ".join(f'"{requirement}"' for requirement in REQUIREMENTS[extra])
    return MissingExtra(f"{need}: run pip install {requirements}")
