"""Fuzz `readers`, `verifier` or `parity` with atheris. Build the kernels with bounds checks first:

    ENTANGLEMENT_CHECKED=1 pip install . atheris
    python fuzz/run.py readers CORPUS_FOLDER -max_total_time=600

Add each input that it finds to FINDINGS in tests/formats/test_fuzz.py.
"""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["entanglement"]):
    import entanglement

    for package in ("formats", "certificates", "parity"):
        for module in pkgutil.walk_packages([f"{entanglement.__path__[0]}/{package}"], f"entanglement.{package}."):
            import_module(module.name)
    import targets

name, corpus = sys.argv[1], Path(sys.argv[2])
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(targets.seeds(name)):
    (corpus / f"seed-{number}").write_bytes(seed)
atheris.Setup([sys.argv[0], "-timeout=10", "-max_len=4096", *sys.argv[2:]], targets.TARGETS[name])
atheris.Fuzz()
