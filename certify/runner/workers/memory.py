"""How much memory another process holds."""

from __future__ import annotations

import os
import re
import subprocess
import sys

LOOK_EVERY = 0.05 if sys.platform == "linux" else 0.5  # seconds; elsewhere each look starts a program


def resident_megabytes(pid: int) -> float:
    """The resident set of a process, or 0 if it has gone or the system does not tell."""
    try:
        if sys.platform == "linux":
            with open(f"/proc/{pid}/statm", "rb") as figures:
                return int(figures.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
        if sys.platform == "win32":
            kilobytes = _output("tasklist", "/FI", f"PID eq {pid}", "/FO", "CSV", "/NH").split(b'","')[4]
        else:
            kilobytes = _output("ps", "-o", "rss=", "-p", str(pid))
        return int(re.sub(rb"\D", b"", kilobytes)) * 1024 / 1e6
    except (OSError, ValueError, IndexError):
        return 0.0


def _output(*command: str) -> bytes:
    return subprocess.run(command, capture_output=True, check=False).stdout
