"""Path parameters that every API uses."""

import re
from typing import Annotated

from fastapi import Path
from pydantic import AfterValidator

from coursebid_shared.errors import NotFound

MADE_BY_US = re.compile(r"[0-9a-f]{32}")


def _could_exist(name: str) -> str:
    if not MADE_BY_US.fullmatch(name):
        raise NotFound(f'There is nothing with the id "{name[:64]}".')
    return name


OwnId = Annotated[str, AfterValidator(_could_exist)]
AuctionId = Annotated[OwnId, Path(description="As given by the admin service on creation.")]
RoundNumber = Annotated[int, Path(ge=0, le=10**9)]
