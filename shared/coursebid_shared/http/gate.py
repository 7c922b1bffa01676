"""Before a request reaches its route: who is calling, how often, and with how much."""

from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coursebid_shared.context import Context
from coursebid_shared.errors import CoursebidError, NotSignedIn
from coursebid_shared.http import bodies
from coursebid_shared.http.limits import RateLimit, TooOften, allowance_for
from coursebid_shared.http.problems import response_for
from coursebid_shared.http.retries.once import answer_once
from coursebid_shared.signin.roles import CREDENTIAL
from coursebid_shared.signin.tokens import Caller
from coursebid_shared.signin.verifier import SAFE_METHODS, Verifier

SESSION_PATH = "/v1/session"


class Gate:
    """Everything under /v1 needs sign-in, so a route that forgets to ask is not open to all."""

    def __init__(self, app: ASGIApp, context: Context, verifier: Verifier) -> None:
        self._app = app
        self._context = context
        self._verifier = verifier
        self._rates = {
            "student": RateLimit(context.settings.student_requests_per_second),
            "administrator": RateLimit(context.settings.administrator_requests_per_second),
        }
        self._strangers = RateLimit(context.settings.anonymous_requests_per_second)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        try:
            await self._pass(scope, receive, send)
        except CoursebidError as error:
            response = response_for(error)
            if isinstance(error, TooOften):
                response.headers["Retry-After"] = str(error.retry_after)
            await response(scope, receive, send)
        except ClientDisconnect:
            pass

    async def _pass(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        caller = await self._admit(scope, headers)
        if scope["method"] in SAFE_METHODS:
            return await self._app(scope, receive, send)
        allowance = allowance_for(caller.role if caller else None, scope["path"])
        body = await bodies.read(receive, headers, allowance)
        if caller and caller.role == "student":
            self._rates["student"].count_body(caller.id, body)
        receive = _replaying(body, receive)
        if caller and "idempotency-key" in headers and scope["path"] != SESSION_PATH:
            await answer_once(self._app, self._context, caller, body, scope, receive, send)
        else:
            await self._app(scope, receive, send)

    async def _admit(self, scope: Scope, headers: Headers) -> Caller | None:
        """Addresses count only for strangers: a whole campus may share one."""
        method, path = scope["method"], scope["path"]
        if path.startswith("/signin") or (method, path) == ("POST", SESSION_PATH):
            self._count_stranger(scope)
            return None
        if not path.startswith("/v1/"):
            return None
        try:
            scope[CREDENTIAL] = credential = await self._verifier.of_request(method, headers)
        except NotSignedIn:
            self._count_stranger(scope)
            raise
        self._rates[credential.caller.role].count(credential.caller.id)
        return credential.caller

    def _count_stranger(self, scope: Scope) -> None:
        self._strangers.count(scope["client"][0] if scope.get("client") else "")


def _replaying(body: bytes, receive: Receive) -> Receive:
    unread: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return unread.pop() if unread else await receive()

    return replay
