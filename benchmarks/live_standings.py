"""What listeners to server-sent events cost one replica, beside each asking for their standing.

    python -m benchmarks.live_standings [--students N]

The students are simulated. It starts a stack of its own on loopback, and needs N open files.
"""

import argparse
import asyncio
import time
from urllib.parse import urlsplit

import psutil

from coursebid.stack.launcher import Stack
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.tokens import Caller, Credential, sign
from tests.campus import Campus, RunningAuction, bid, course

AT_ONCE = 50
CONNECTIONS = "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'coursebid-bidding'"


class Crowd:
    def __init__(self, auction: RunningAuction, names: list[str]) -> None:
        stack, now = auction.campus.stack, time.time()
        settings = ServiceSettings(
            **{
                name: stack.settings[f"COURSEBID_{name.upper()}"]
                for name in ("secret", "nats_url", "database_url")
            }
        )
        callers = (Caller(auction.campus.id(name), "student") for name in names)
        self.tokens = [sign(settings, Credential("token", c, now, now + 3600)) for c in callers]
        self._path, self._address = auction.path, urlsplit(stack.addresses.bidding)
        self._turns = asyncio.Semaphore(AT_ONCE)

    async def get(
        self, token: str, path: str, until: bytes
    ) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
        async with self._turns:
            reader, writer = await asyncio.open_connection(
                self._address.hostname, self._address.port
            )
            head = f"Host: {self._address.netloc}\r\nAuthorization: Bearer {token}\r\n\r\n"
            writer.write(f"GET {self._path}{path} HTTP/1.1\r\n{head}".encode())
            await reader.readuntil(until)
            return reader, writer

    async def ask(self, token: str) -> None:
        _, writer = await self.get(token, "/standing", b'"held"')
        writer.close()


async def measure(auction: RunningAuction, names: list[str]) -> None:
    crowd, campus = Crowd(auction, names), auction.campus
    replica = psutil.Process(campus.stack.processes["bidding"].pid)
    memory = replica.memory_info().rss
    streams = await asyncio.gather(*(crowd.get(t, "/events", b"retry:") for t in crowd.tokens))
    print(f"memory for each listener: {(replica.memory_info().rss - memory) / len(names):,.0f} B")
    print(f"database connections: {campus.sql(CONNECTIONS)[0][0]}")

    async def heard(reader: asyncio.StreamReader) -> float:
        await reader.readuntil(b"event: standing")
        return time.perf_counter()

    hearing = asyncio.gather(*(heard(reader) for reader, _ in streams))
    await asyncio.to_thread(auction.close)
    times = await hearing
    pushed = max(times) - min(times)
    for _, writer in streams:
        writer.close()

    began = time.perf_counter()
    await asyncio.gather(*map(crowd.ask, crowd.tokens))
    asked = time.perf_counter() - began
    print(f"first to last listener: {pushed:.2f} s")
    print(f"all asking: {asked:.2f} s, ratio {pushed / asked:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=10_000)
    names = [str(number) for number in range(parser.parse_args().students)]
    with Stack() as stack, Campus(stack) as campus:
        stack.wait_for_solver(print)
        auction = campus.start([course("a")], names)
        auction.submit(names[0], bid("a", 1))
        asyncio.run(asyncio.wait_for(measure(auction, names), 120))


if __name__ == "__main__":
    main()
