"""What the child process tells the worker: one JSON object a line."""

from coursebid_shared.model import Explanation, Progress, Record, Result
from coursebid_shared.model.what_if import Answer


class Reply(Record):
    """Any number of replies with progress, then one without, which ends the job."""

    progress: Progress | None = None
    result: Result | None = None
    search_seconds: float = 0
    reasons_seconds: float = 0
    explanation: Explanation = Explanation()
    answer: Answer | None = None
    failure: str | None = None
    infeasible: bool = False
