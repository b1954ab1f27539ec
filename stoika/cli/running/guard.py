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

GRACE_SECONDS = 25


def kill_group(leader: int) -> None:
    if sys.platform == "win32":
        # A program that inherited the pipe would hang while another thread is reading from it.
        command = ["taskkill", "/T", "/F", "/PID", str(leader)]
        subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _await_order(child: subprocess.Popen[bytes]) -> None:
    # A byte asks for an orderly stop. A bare end of input means that the supervisor has died.
    orderly = os.read(0, 1)
    if sys.platform == "win32":
        # It has no SIGTERM to ask with, and finds a process's children only while that one lives.
        kill_group(child.pid)
    elif orderly:
        child.terminate()
        with suppress(subprocess.TimeoutExpired):
            child.wait(GRACE_SECONDS)
    kill_group(os.getpid())


if __name__ == "__main__":
    # A service manager may signal every process at once. The order to stop still comes by the pipe.
    signal.signal(signal.SIGTERM, lambda *_details: None)
    guarded = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL)
    threading.Thread(target=_await_order, args=[guarded], daemon=True).start()
    guarded.wait()
    kill_group(os.getpid())
