"""Importing the library, which is most of the time that a small run takes."""

import gc
import importlib
import os
import sys


def import_library() -> None:
    if "maxenum" in sys.modules:
        return
    # NumPy's BLAS would start a spinning thread for each core, and nothing here calls it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules live until the end, so looking among them for garbage is wasted, now and at exit.
    gc.disable()
    try:
        importlib.import_module("maxenum")
        gc.freeze()
    finally:
        gc.enable()
