"""A batch of submissions over HTTP. A reply is kept, under its Idempotency-Key, with its effect."""

from collections.abc import Mapping
from typing import NamedTuple

from fastapi import Response
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.submissions.submitting import Receipt, Sent, submit_all
from coursebid_shared.errors import CoursebidError
from coursebid_shared.http.retries.replies import Key, Reply
from coursebid_shared.http.versions import etag


class Put(NamedTuple):
    sent: Sent
    key: Key | None


async def answer_all(
    db: AsyncConnection, auction: str, puts: Mapping[str, Put]
) -> dict[str, Response | CoursebidError | None]:
    """None for a student whose key is taken: that request has been carried out before."""
    free = await Key.claim_all(db, [put.key for put in puts.values() if put.key])
    answers: dict[str, Response | CoursebidError | None] = dict.fromkeys(puts)
    replies: dict[Key, Reply | None] = dict.fromkeys(free)
    if new := {s: put.sent for s, put in puts.items() if put.key is None or put.key in free}:
        for student, answer in (await submit_all(db, auction, new)).items():
            if isinstance(answer, CoursebidError):
                answers[student] = answer
                continue
            answers[student] = response = response_with(answer)
            if key := puts[student].key:
                replies[key] = Reply(200, response.raw_headers, bytes(response.body))
    await Key.settle_all(db, replies)
    return answers


def response_with(receipt: Receipt) -> Response:
    body, headers = receipt.model_dump_json(exclude_none=True), {"ETag": etag(receipt.version)}
    return Response(body, headers=headers, media_type="application/json")
