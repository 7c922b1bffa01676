"""The agents and the report inside the running services, and how long they hold up other requests.

    python benchmarks/insight/in_service.py AUCTION

Every student consents to their agent. Bids and consents are written straight into the database,
since taking them is not what is measured.
"""

import asyncio
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import asyncpg
import psutil
from pydantic import TypeAdapter

from coursebid import load
from coursebid.client import Client
from coursebid.stack.launcher import Stack
from coursebid_shared.choices import courses_bid_on
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.model import Bid

BIDS = TypeAdapter(list[Bid])


def sql(stack, call):
    async def connected():
        connection = await asyncpg.connect(stack.settings["COURSEBID_DATABASE_URL"])
        try:
            return await call(connection)
        finally:
            await connection.close()

    return asyncio.run(connected())


def start(stack, client, auction):
    setup = auction.setup.model_dump(mode="json") | {"schedule": {"solve_seconds": 10}}
    name = client.admin("POST", "/v1/auctions", setup)["id"]
    roster = [s.model_dump(mode="json", exclude={"bids", "held"}) for s in auction.students]
    client.admin("PUT", f"/v1/auctions/{name}/students", {"students": roster})
    client.admin("POST", f"/v1/auctions/{name}/start")
    client.wait_for(name, lambda status: status["state"] == "open", 60)

    eligibility, rows = Eligibility(auction), []
    for s in auction.students:
        bids = [bid for bid in s.bids if not eligibility.bid_barrier(s, bid)]
        rows.append((name, s.id, BIDS.dump_json(bids).decode(), courses_bid_on(s)))
    submit = """INSERT INTO bidding.submissions
        (auction, student, bids, courses, version, changed_in_round, submitted_at)
        VALUES ($1, $2, $3, $4, 1, 1, now())"""
    consent = "INSERT INTO bidding.agent_consents VALUES ($1, $2, $3, 1)"
    consents = [(name, s.id, s.points) for s in auction.students]
    sql(stack, lambda db: db.executemany(submit, rows))
    sql(stack, lambda db: db.executemany(consent, consents))
    return name


def watch(stack, client, service, label, work):
    """Does the work while it asks the service for its health twenty times a second."""
    url = f"{getattr(stack.addresses, service)}/healthz"
    [process] = [
        child for child in psutil.Process().children() if f"coursebid_{service}" in child.cmdline()
    ]
    began, slowest, memory = time.perf_counter(), 0, 0
    with ThreadPoolExecutor(1) as pool:
        done = pool.submit(work)
        while not done.done():
            asked = time.perf_counter()
            client.http.get(url)
            slowest = max(slowest, time.perf_counter() - asked)
            memory = max(memory, process.memory_info().rss)
            time.sleep(0.05)
        done.result()
    seconds = time.perf_counter() - began
    print(f"| {label} | {seconds:.1f} | {memory / 2**20:.0f} MB | {slowest:.2f} s |", flush=True)


def main(path):
    auction = load(path)
    with Stack() as stack, Client(stack.addresses) as client:
        stack.wait_for_solver(print)
        name = start(stack, client, auction)
        at = f"/v1/auctions/{name}"
        client.auctioneer("POST", f"{at}/rounds/1/close")
        client.wait_for(name, lambda status: (status["round"], status["state"]) == (2, "open"), 300)

        def count(rows):
            return sql(stack, lambda db: db.fetchval(f"SELECT count(*) FROM bidding.{rows}"))

        def all_turns():
            deadline = time.monotonic() + 300
            while count("agent_moves") < len(auction.students):
                if time.monotonic() > deadline:
                    raise TimeoutError("Some agents did not take their turn.")
                time.sleep(0.5)

        print("| Job | Seconds | The service's memory | Longest wait of another request |")
        print("|---|--:|--:|--:|")
        watch(stack, client, "bidding", "Every agent's turn", all_turns)
        moved = count("agent_moves WHERE resting IS NULL")

        sql(stack, lambda db: db.execute("DELETE FROM bidding.agent_consents"))
        while (status := client.auctioneer("GET", at))["state"] != "finished":
            if status["state"] == "open":
                client.auctioneer("POST", f"{at}/rounds/{status['round']}/close")
            time.sleep(0.5)

        def download(route):
            sign_in = {"Authorization": f"Bearer {stack.addresses.admin_token}"}
            url = f"{stack.addresses.admin}{at}/welfare/{route}"
            return lambda: client.http.get(url, headers=sign_in).raise_for_status()

        watch(stack, client, "admin", "Welfare report", download("report"))
        watch(stack, client, "admin", "Research tables", download("export"))
        draft = client.admin("POST", f"{at}/copy", {"name": "Next year"})["id"]
        forecast = f"/v1/auctions/{draft}/forecast"
        watch(stack, client, "admin", "Forecast", lambda: client.admin("GET", forecast))
        print(f"{moved:,} of {len(auction.students):,} agents changed their bids.")


if __name__ == "__main__":
    main(sys.argv[1])
