"""One JSON object a line on standard error. No log holds a token or a bid."""

import logging
import traceback

import structlog
from opentelemetry import trace


def configure(service: str, level: str) -> None:
    stamp: list[structlog.typing.Processor] = [
        structlog.contextvars.merge_contextvars,
        structlog.stdlib.add_log_level,
        structlog.processors.TimeStamper(fmt="iso", utc=True),
        lambda _logger, _method, entry: {**entry, "service": service},
        _with_trace_id,
    ]
    structlog.configure(
        processors=[*stamp, structlog.stdlib.ProcessorFormatter.wrap_for_formatter],
        logger_factory=structlog.stdlib.LoggerFactory(),
        wrapper_class=structlog.make_filtering_bound_logger(level),
    )
    handler = logging.StreamHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            foreign_pre_chain=stamp,
            processors=[
                structlog.stdlib.ProcessorFormatter.remove_processors_meta,
                _without_error_text,
                structlog.processors.JSONRenderer(),
            ],
        )
    )
    logging.basicConfig(handlers=[handler], level=level.upper(), force=True)
    for chatty in ("httpx", "alembic"):
        logging.getLogger(chatty).setLevel(logging.WARNING)


def describe(error: BaseException) -> str:
    """The error's type and where it arose. Its text is left out, as it may quote a bid."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = [frame for frame in frames if "coursebid_" in frame.filename] or frames
    trail = " > ".join(f"{f.filename.rpartition('coursebid_')[2]}:{f.lineno}" for f in ours[-4:])
    state = getattr(getattr(error, "orig", error), "sqlstate", None)
    return f"{type(error).__name__}{f' (SQLSTATE {state})' if state else ''} at {trail}"


def _with_trace_id(
    _logger: object, _method: str, entry: structlog.typing.EventDict
) -> structlog.typing.EventDict:
    if (span := trace.get_current_span()).is_recording():
        entry["trace_id"] = trace.format_trace_id(span.get_span_context().trace_id)
    return entry


def _without_error_text(
    _logger: object, _method: str, entry: structlog.typing.EventDict
) -> structlog.typing.EventDict:
    info = entry.pop("exc_info", None)
    error = info[1] if isinstance(info, tuple) else info
    if isinstance(error, BaseException):
        entry["error"] = describe(error)
    return entry
