"""One log for all the service's processes: warnings and errors, on standard error."""

import json
import logging
import os
import re
import sys
import threading
from datetime import UTC, datetime

from stoika.phrases import InputError, _

# A failed request is logged with its path, and a failed connection with its address.
_SECRETS = re.compile(
    r"(?:(?<=/setup/)|(?<=/invitation/)|(?<=/lti/launches/)|(?<=/register/))[\w-]+"
    r"|(?<=/password/new/)[\w.-]+"
    r"|(?<=://)[^\s/@]*:[^\s@]*(?=@)|(?<=password=)[^\s&]+"
)

GRANIAN_LOGGING = {"handlers": {}, "loggers": {"_granian": {"propagate": True}}}
"""In place of its own handlers, which know neither the format nor the secrets."""

log = logging.getLogger("stoika")


class DiscreetFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _SECRETS.sub("***", super().format(record))


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        texts = {"message": record.getMessage()}
        if record.exc_info:
            texts["exception"] = self.formatException(record.exc_info)
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
        }
        # Masked before it is quoted, or a secret's end could take a quotation mark with it.
        return json.dumps(line | {name: _SECRETS.sub("***", text) for name, text in texts.items()})


_FORMATTERS = {
    "text": DiscreetFormatter("%(asctime)s %(levelname)s %(name)s: %(message)s"),
    "json": JsonFormatter(),
}


def start_logging() -> None:
    formatter = _FORMATTERS.get((os.environ.get("STOIKA_LOG_FORMAT") or "text").lower())
    if formatter is None:
        raise InputError(_("STOIKA_LOG_FORMAT must be “text” or “json”."))
    handler = logging.StreamHandler()
    handler.setFormatter(formatter)
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    if logs_json():
        # Python would print these by itself, as plain lines.
        logging.captureWarnings(True)
        sys.excepthook = lambda _kind, error, _trace: log_crash(error)
        threading.excepthook = lambda crash: log_crash(crash.exc_value)


def log_crash(error: BaseException | None) -> None:
    log.critical("Uncaught exception", exc_info=error)


def logs_json() -> bool:
    return any(isinstance(handler.formatter, JsonFormatter) for handler in logging.root.handlers)


def json_line(message: str, level: int) -> str:
    return JsonFormatter().format(log.makeRecord(log.name, level, "", 0, message, (), None))
