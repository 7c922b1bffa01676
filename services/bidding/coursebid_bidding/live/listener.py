"""One open stream of server-sent events."""

import asyncio
from collections.abc import AsyncIterator


class Listener:
    """Keeps only the latest event of each name, so a slow reader costs no memory."""

    def __init__(self, student: str, ends_at: float) -> None:
        self.student = student
        self.ends_at = ends_at
        self._latest: dict[str, int] = {}
        self._unsent: dict[str, bytes] = {}
        self._news = asyncio.Event()
        self._ended = False

    def tell(self, name: str, data: str) -> None:
        """`data` is one line. An event that repeats the last of its name is dropped."""
        if self._latest.get(name) != hash(data):
            self._latest[name] = hash(data)
            self._unsent[name] = f"event: {name}\ndata: {data}\n\n".encode()
            self._news.set()

    def keep_alive(self) -> None:
        self._news.set()

    def end(self) -> None:
        self._ended = True
        self._news.set()

    async def chunks(self) -> AsyncIterator[bytes]:
        while not self._ended:
            await self._news.wait()
            self._news.clear()
            events, self._unsent = self._unsent, {}
            yield b"".join(events.values()) or b":\n\n"
