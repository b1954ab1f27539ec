import json
import logging
import subprocess
import sys

import pytest

from stoika.cli.running.logs import DiscreetFormatter, JsonFormatter
from tests.support.server import environment

NOISY = """
import logging, threading, warnings
from granian.log import LogLevels, configure_logging, logger
from stoika.cli.running.logs import GRANIAN_LOGGING, start_logging

start_logging()
configure_logging(LogLevels.error, GRANIAN_LOGGING)
logger.error("two\\nlines, по-русски, at /setup/hush")
warnings.warn("a warning")
thread = threading.Thread(target=lambda: 1 / 0)
thread.start()
thread.join()
raise OSError("redis://:hush@queue")
"""


@pytest.mark.parametrize(
    ("message", "logged"),
    [
        ("Exception on /setup/Ab-3_x [POST]", "Exception on /setup/*** [POST]"),
        ("Exception on /invitation/Ab-3_x [GET]", "Exception on /invitation/*** [GET]"),
        ("Exception on /password/new/Wz.a-b.c_d [GET]", "Exception on /password/new/*** [GET]"),
        ("postgresql://db/s?password=hush&user=s", "postgresql://db/s?password=***&user=s"),
        ('"db/s?password=hush"', '"db/s?password=***'),
        ("No answer from redis://:hush@queue:6379/0", "No answer from redis://***@queue:6379/0"),
        ("No answer from redis://queue:6379/0", "No answer from redis://queue:6379/0"),
    ],
)
def test_logs_hold_no_secrets(message, logged):
    record = logging.makeLogRecord({"msg": message})
    assert DiscreetFormatter().format(record) == logged
    assert json.loads(JsonFormatter().format(record))["message"] == logged


def test_whatever_a_process_reports_is_one_object_a_line():
    variables = environment(STOIKA_LOG_FORMAT="json")
    run = subprocess.run([sys.executable, "-c", NOISY], env=variables, capture_output=True)
    server, warning, thread, crash = map(json.loads, run.stderr.splitlines())
    assert (server["level"], server["message"]) == ("error", "two\nlines, по-русски, at /setup/***")
    assert "a warning" in warning["message"] and "ZeroDivisionError" in thread["exception"]
    assert crash["exception"].endswith("OSError: redis://***@queue") and not run.stdout
