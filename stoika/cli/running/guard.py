"""Runs a command for exactly as long as the supervisor holds this process's input open.

The pipe closes even when the supervisor is killed outright, so nothing outlives it. This file is
run as a script with the standard library alone, as the leader of a new process group.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress

GRACE_SECONDS = 5


def kill_group(leader: int) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/T", "/F", "/PID", str(leader)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _await_order(child: subprocess.Popen[bytes]) -> None:
    # A byte asks for an orderly stop. A bare end of input means that the supervisor has died.
    if os.read(0, 1) and sys.platform != "win32":
        child.terminate()
        with suppress(subprocess.TimeoutExpired):
            child.wait(GRACE_SECONDS)
    kill_group(os.getpid())


if __name__ == "__main__":
    guarded = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL)
    threading.Thread(target=_await_order, args=[guarded], daemon=True).start()
    guarded.wait()
    kill_group(os.getpid())
