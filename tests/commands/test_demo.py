import re

import httpx

from coursebid.stack.ports import free_ports
from tests.commands.running import alive, family, started


def test_the_demo_gives_two_links_and_runs_its_auction_to_an_offering():
    port = free_ports(3)
    demo = ("demo", "--port", port, "--round-seconds", 7, "--rounds", 2)
    with started(*demo, until="The auction is finished") as (process, printed):
        links = dict(re.findall(r"  (administrator|student) +(http\S+)", printed))
        assert links["administrator"].startswith(f"http://127.0.0.1:{port}/")
        assert links["student"].startswith(f"http://127.0.0.1:{port + 1}/")
        for link in links.values():
            assert httpx.get(link, trust_env=False, follow_redirects=True).status_code == 200
        assert "simulated students" in printed
        assert re.search(r"Round 1: \d+ courses would run", printed)
        assert re.search(r"[1-9]\d* of \d+ students won a seat", printed)
        children = family(process)
        process.terminate()
        assert process.wait(60) == 0
        assert alive(children) == []
