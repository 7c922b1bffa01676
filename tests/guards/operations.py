"""The routes as the running services describe them, each with a request that makes sense."""

import re
from contextlib import closing
from dataclasses import dataclass, field

import httpx

from tests.campus import bid, course, ok

SERVICES = ("admin", "bidding", "auctioneer")
COURSES = [course("CS301", 2), course("CS302", 2), course("CS303", 2)]
# Found in ann's data alone.
ANN = {"name": "Quillfeather", "email": "quillfeather@example.edu", "points": 987654}
ANNS_BID = bid("CS301", 876543, group="quillfeather")


@dataclass(frozen=True)
class Operation:
    service: str
    method: str
    path: str
    described: dict = field(repr=False)
    schemas: dict = field(repr=False)

    def __str__(self):
        return f"{self.service} {self.method} {self.path}"

    def send(self, campus, token, auction, headers=None, **content):
        """An endless response is read up to its first standing."""
        known = {"id": auction.id, "n": 1}
        path = re.sub(r"{(\w+)}", lambda name: str(known.get(name[1], "0" * 32)), self.path)
        url = getattr(campus.stack.addresses, self.service) + path
        headers = {**({"Authorization": f"Bearer {token}"} if token else {}), **(headers or {})}
        content = content or self.content()
        request = campus.http.build_request(self.method, url, headers=headers, **content)
        response = campus.http.send(request, stream=True)
        with closing(response):
            if "event-stream" not in response.headers.get("content-type", ""):
                response.read()
                return response
            lines = response.iter_lines()
            next(line for line in lines if line == "event: standing")
            return httpx.Response(response.status_code, text=next(lines))

    def content(self, every_field=False):
        required = [p for p in self.described.get("parameters", []) if p.get("required")]
        params = {p["name"]: self._example(p["schema"]) for p in required if p["in"] == "query"}
        content = self.described.get("requestBody", {}).get("content", {})
        if "multipart/form-data" in content:
            return {"params": params, "files": {"files": ("courses.csv", "id,seats\nCS301,2\n")}}
        if not (json := content.get("application/json")):
            return {"params": params}
        given = [example["value"] for example in json.get("examples", {}).values()]
        body = given[0] if given else self._example(json["schema"], every_field)
        return {"params": params, "json": body}

    def _example(self, schema, every_field=False):
        if "$ref" in schema:
            return self._example(self.schemas[schema["$ref"].rpartition("/")[2]], every_field)
        if choices := schema.get("examples") or schema.get("enum"):
            return choices[0]
        if "anyOf" in schema:
            return self._example(schema["anyOf"][0], every_field)
        if schema.get("format") == "date":
            return "2027-09-01"
        fields = {
            name: self._example(own)
            for name, own in schema.get("properties", {}).items()
            if every_field or name in schema.get("required", []) or "examples" in own
        }
        return {"string": "CS303", "integer": 1, "array": []}.get(schema.get("type"), fields)


def operations(campus):
    for service in SERVICES:
        document = ok(campus.request(service, None, "GET", "/openapi.json"))
        for path, methods in document["paths"].items():
            for method, described in methods.items():
                schemas = document["components"]["schemas"]
                yield Operation(service, method.upper(), path, described, schemas)


def second_round(campus):
    """An auction in which ann and bob have bid, with round 1 decided."""
    auction = campus.start(COURSES, {"ann": ANN, "bob": {"points": 1000}})
    auction.submit("ann", ANNS_BID)
    auction.submit("bob", bid("CS301+CS302", 5))
    ok(campus.student("ann", "PUT", "/v1/me/plan", json={"interests": ["quillfeather"]}))
    auction.decide()
    return auction
