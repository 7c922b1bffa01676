"""The load generator: `python -m tests.load.crowd PLAN RECORD`, with two JSON files.

Locust patches the standard library on import, so only a process of its own may import this.
"""

import locust  # isort: skip

import json
import logging
import sys
import time
from pathlib import Path
from uuid import uuid4

import gevent
import locust.stats
from locust.contrib.fasthttp import FastHttpSession
from locust.env import Environment
from locust.exception import StopUser
from locust.html import get_html_report

from coursebid_shared.memory import collect_rarely

locust.stats.PERCENTILES_TO_CHART[:] = [0.5, 0.95, 0.99]
locust.stats.HISTORY_STATS_INTERVAL_SEC = 1
# It warns of starting so many clients at once, though they only wait for their turn.
logging.getLogger("locust.runners").setLevel(logging.ERROR)


class Visitor(locust.User):
    """Takes visit after visit off the plan, each under its student's token."""

    abstract = True

    def on_start(self):
        self.client = self._new_client()

    @locust.task
    def next_visit(self):
        visit = next(self.visits, None)
        if visit is None or time.time() > self.stop_at:
            raise StopUser
        if visit["at"] is None:
            self._play(visit, late=0)
            return
        gevent.sleep(max(0, visit["at"] - time.time()))
        self.client = self._new_client()
        # A generator that falls behind must not hide the wait that a student would have had.
        self._play(visit, late=max(0, time.time() - visit["at"]))
        self.client.client.close()

    def _new_client(self):
        session = FastHttpSession(self.host, self.environment.events.request, self)
        # Tokens need no cookies, and the generator shares its processors with the services.
        session.client.cookiejar = None
        return session

    def _play(self, visit, late):
        etag = key = None
        for step in visit["steps"]:
            headers = {"Authorization": f"Bearer {visit['token']}"}
            if step["body"]:
                headers["Content-Type"] = "application/json"
            if step["guard"] == "if-match" and etag:
                headers["If-Match"] = etag
            if step["guard"] in ("new key", "same key"):
                headers["Idempotency-Key"] = key = (
                    key if step["guard"] == "same key" else uuid4().hex
                )
            response = self._send(visit["student"], step, headers, late)
            etag, late = (response.headers or {}).get("etag", etag), 0

    def _send(self, student, step, headers, late):
        request = {"name": step["name"], "data": step["body"], "headers": headers}
        with self.client.request(
            step["method"], step["path"], catch_response=True, **request
        ) as response:
            status, meta = response.status_code, response.request_meta
            meta["response_time"] += 1000 * late
            if expected := status in step["expected"]:
                response.success()
            else:
                response.failure(f"status {status}")
        self.record.append(
            {
                "student": student,
                "name": step["name"],
                "body": step["body"],
                "status": status,
                "expected": expected,
                "round": response.json().get("round") if step["body"] and status == 200 else None,
                "at": meta["start_time"],
                "ms": meta["response_time"],
            }
        )
        return response


def main(plan_file, record_file):
    plan = json.loads(Path(plan_file).read_text())

    class Student(Visitor):
        host = plan["host"]
        visits = iter(plan["visits"])
        stop_at = time.time() + plan["most_seconds"]
        record = []

    environment = Environment(user_classes=[Student], host=plan["host"], catch_exceptions=False)
    runner = environment.create_local_runner()
    runner.start(plan["clients"], spawn_rate=plan["clients"])
    gevent.spawn(locust.stats.stats_history, runner)
    runner.spawning_greenlet.join()
    runner.user_greenlets.join(raise_error=True)
    runner.quit()
    Path(record_file).write_text(json.dumps(Student.record))
    if plan["chart"]:
        Path(plan["chart"]).write_text(get_html_report(environment, show_download_link=False))


if __name__ == "__main__":
    collect_rarely()
    main(*sys.argv[1:])
