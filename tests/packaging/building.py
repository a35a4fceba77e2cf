"""Finding interpreters and building the project away from the checkout."""

import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import cmake

from tests.processes import environment

ROOT = Path(__file__).parents[2]
UV = shutil.which("uv", path=f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}\n{done.stderr}"
    return done.stdout


def find_python(version):
    """That version on PATH, in pyenv or in uv. Failing that, this interpreter, with a warning."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    candidates = [shutil.which(f"python{version}"), *pyenv.glob(f"versions/{version}.*/bin/python")]
    found_by_uv = subprocess.run([UV, "python", "find", version], capture_output=True, text=True)
    # A pyenv shim may not run, and a system Python may come without headers.
    usable = (
        "import ensurepip, os, sysconfig as s; os.stat(s.get_path('include') + '/Python.h');"
        f"assert s.get_python_version() == '{version}'"
    )
    for python in filter(None, [*candidates, found_by_uv.stdout.strip()]):
        if subprocess.run([python, "-c", usable], capture_output=True).returncode == 0:
            return Path(python)
    warnings.warn(f"Python {version} is not installed, so it is not tested.", stacklevel=2)
    return Path(sys.executable)


def copy_checkout(folder):
    """The files that a commit of the working tree would hold."""
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in names.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


def build_environment(scratch):
    """With ccache, a build compiles only the files that include Python.h."""
    variables = environment()
    variables.pop("PYTHONPATH", None)
    if shutil.which("ccache"):
        launcher = scratch / "cached"
        # The compiler runs in SOURCE/build/TAG, and SOURCE is a new folder every time.
        launcher.write_text('#!/bin/sh\nCCACHE_BASEDIR="${PWD%/build/*}" exec ccache "$@"\n')
        launcher.chmod(0o755)
        variables |= {"CMAKE_CXX_COMPILER_LAUNCHER": str(launcher), "CCACHE_NOHASHDIR": "1"}
        # Another CMake puts the flags in another order, and misses what `make dev` has compiled.
        variables["CMAKE_EXECUTABLE"] = str(Path(cmake.CMAKE_BIN_DIR, "cmake"))
    return variables
