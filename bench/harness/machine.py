"""The hardware and software that a run's figures belong to."""

import os
import platform
import re
from pathlib import Path


def describe_machine() -> str:
    processor = platform.processor() or platform.machine()
    details = Path("/proc/cpuinfo")
    if details.exists() and (model := re.search(r"model name\s*: (.*)", details.read_text())):
        processor = model[1]
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, load {os.getloadavg()[0]:.1f}"
    )
