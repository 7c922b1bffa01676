"""oidc-provider-mock on loopback. It ignores PKCE, so the check is put in front of it here."""

import base64
import hashlib
import threading
import time
from contextlib import contextmanager
from urllib.parse import parse_qs, urlsplit

import flask
import httpx
import jwt
import oidc_provider_mock
from authlib.jose import RSAKey
from werkzeug.serving import make_server

from tests.campus import ok


class Provider:
    def __init__(self):
        self.app = oidc_provider_mock.app(require_client_registration=True, require_nonce=True)
        self.app.before_request(self._before)
        self.app.after_request(self._after)
        self.server = make_server("127.0.0.1", 0, self.app, threaded=True)
        self.url = f"http://127.0.0.1:{self.server.server_port}"
        self.http = httpx.Client(base_url=self.url, trust_env=False)
        self.key_fetches = 0
        self.is_down = False
        self._challenges = {}

    def register(self, *sites):
        """Returns the settings that make a stack use this provider."""
        callbacks = [f"{site}/signin/callback" for site in sites]
        client = ok(self.http.post("/oauth2/clients", json={"redirect_uris": callbacks}))
        return {
            "COURSEBID_OIDC_ISSUER": self.url,
            "COURSEBID_OIDC_CLIENT_ID": client["client_id"],
            "COURSEBID_OIDC_CLIENT_SECRET": client["client_secret"],
        }

    def add(self, subject, **claims):
        ok(self.http.put(f"/users/{subject}", json=claims))

    def access_token(self, key=None, **claims):
        """The mock's own access tokens are opaque, so this signs one with its published key."""
        key = key or self._storage.jwk
        now = int(time.time())
        claims = {"iss": self.url, "iat": now, "exp": now + 300, **claims}
        headers = {"kid": key.as_dict()["kid"]}
        return jwt.encode(claims, key.get_private_key(), "RS256", headers)

    def rotate_key(self):
        self._storage.jwk = new_key()

    def _before(self):
        request = flask.request
        self._storage = flask.g.oidc_provider_mock_storage
        self.key_fetches += request.path == "/jwks"
        if self.is_down:
            return "down", 503
        if request.path == "/oauth2/authorize":
            if request.args.get("code_challenge_method") != "S256":
                return {"error": "invalid_request"}, 400
        elif request.path == "/oauth2/token":
            digest = hashlib.sha256(request.form.get("code_verifier", "").encode()).digest()
            proof = base64.urlsafe_b64encode(digest).decode().rstrip("=")
            if proof != self._challenges.get(request.form["code"]):
                return {"error": "invalid_grant"}, 400
        return None

    def _after(self, response):
        for code in parse_qs(urlsplit(response.location or "").query).get("code", []):
            self._challenges[code] = flask.request.args["code_challenge"]
        return response


def new_key():
    return RSAKey.generate_key(is_private=True)


@contextmanager
def running_provider():
    provider = Provider()
    thread = threading.Thread(target=provider.server.serve_forever, args=(0.05,))
    thread.start()
    try:
        yield provider
    finally:
        provider.server.shutdown()
        thread.join()
        provider.server.server_close()
        provider.http.close()
