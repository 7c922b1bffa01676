import asyncio
import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from coursebid.backups.archive import MANIFEST
from coursebid.backups.dumping import dump
from coursebid.commands.backup import backup
from coursebid.commands.restore import restore
from coursebid.stack.launcher import Stack
from coursebid_shared.errors import BadInput, Conflict, Unavailable
from coursebid_shared.messaging.bus import EVENTS, Bus
from coursebid_shared.settings import ProcessSettings
from tests.campus import Campus, RunningAuction, bid, course, eventually, ok
from tests.operation.servers import balances, certificates, nats_server, sql, tls_before_postgres
from tests.operation.stored_release import FOLDER, PREFIX, ask

RELEASE = FOLDER / "0.1.0.zip"


@pytest.fixture(autouse=True)
def own_environment(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COURSEBID_NATS_URL", "")


def resume(auction):
    assert ok(auction.admin("POST", "/resume"))["stage"] == "running"
    auction.wait(lambda status: status["state"] != "paused")


def test_the_embedded_stack_goes_back_to_a_backup_from_the_middle_of_a_solve(tmp_path, capsys):
    data, file = tmp_path / "data", tmp_path / "backup.zip"
    with Stack(data) as stack, Campus(stack) as campus:
        auction = campus.start([course("c")], ["a", "b"])
        stack.processes["solver"].kill()
        auction.submit("a", bid("c", 30))
        auction.close()
        backup(file, data)
        # After the backup: an event that waits in NATS, and would end the restored auction.
        stack.processes["bidding"].kill()
        ok(auction.admin("POST", "/cancel"))
        auction.wait("cancelled")
        with pytest.raises(BadInput, match="another coursebid uses this folder"):
            restore(file, data, replace=True)
        token, secrets = campus.token("a"), [stack.settings["COURSEBID_SECRET"]]
        secrets += [stack.addresses.admin_token, stack.folder.secret("postgres"), token]

    assert file.stat().st_mode & 0o077 == 0
    with zipfile.ZipFile(file) as archive:
        content = b"".join(map(archive.read, archive.namelist()))
    assert [secret for secret in secrets if secret.encode() in content] == []

    restore(file, data, replace=True)
    assert f"Paused: {auction.id}" in capsys.readouterr().out
    prefix = campus.prefix
    with Stack(data) as stack, Campus(stack) as campus:
        campus.prefix, auction = prefix, RunningAuction(campus, auction.id)
        assert "restore" in [entry["action"] for entry in auction.audit()]
        resume(auction)
        assert auction.winners(auction.result(1)) == {("a", "c")}
        auction.submit("b", bid("c", 10))
        assert auction.winners(auction.finish()) == {("a", "c")}
        assert ok(campus.request("bidding", token, "GET", "/v1/me"))["points"] == 70

    backup(moved := tmp_path / "moved.zip", data, with_secrets=True)
    restore(moved, elsewhere := tmp_path / "elsewhere")
    assert "Tokens and links still work" in capsys.readouterr().out
    for name in ("secret", "admin_token"):
        assert (elsewhere / "secrets" / name).read_text() == (data / "secrets" / name).read_text()


@pytest.mark.parametrize("release", sorted(FOLDER.glob("*.zip")), ids=lambda path: path.stem)
def test_a_releases_data_opens_whole_in_an_external_database_and_runs_on(
    release, database_url, tmp_path
):
    facts = json.loads(release.with_suffix(".json").read_text())
    with nats_server(tmp_path) as port:
        nats_url = f"nats://127.0.0.1:{port}"
        servers = {"COURSEBID_DATABASE_URL": database_url, "COURSEBID_NATS_URL": nats_url}
        restore(release, None, database_url, nats_url)
        with Stack(settings=servers) as stack, Campus(stack) as campus:
            campus.prefix = PREFIX
            for who, path, answer in facts["answers"]:
                assert holds_all_of(ask(campus, who, path), answer), path
            with pytest.raises(Conflict, match="Stop the services first"):
                restore(release, None, database_url, nats_url, replace=True)
            run_on(*(RunningAuction(campus, facts[name]) for name in ("open", "closing")))
            backup(file := tmp_path / "later.zip", database_url=database_url)

        assert asyncio.run(events_in(nats_url)) > 0
        restore(file, None, database_url, nats_url, replace=True)
        assert asyncio.run(events_in(nats_url)) == 0
    assert balances(database_url) == {"s-a": 61, "s-b": 84, "s-c": 100, "s-d": 92}


def run_on(open_auction, closing):
    # Its deadline passed long ago. It waits, and then has the time that it had left.
    assert (open_auction.status()["state"], open_auction.status()["round"]) == ("paused", 2)
    for auction in (open_auction, closing):
        resume(auction)
    eventually(lambda: ok(open_auction.student("c", "GET"))["closed"] is None)
    assert open_auction.submit("c", bid("logic", 1))["round"] == 2
    assert open_auction.winners(open_auction.finish()) == {("a", "optics"), ("b", "logic")}
    closing.result(1)
    assert closing.winners(closing.finish()) == {("d", "ethics")}


def holds_all_of(answer, old):
    """A later release may add fields."""
    if isinstance(old, dict):
        return all(key in answer and holds_all_of(answer[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(answer) == len(old) and all(map(holds_all_of, answer, old))
    return answer == old


async def events_in(nats_url):
    bus = Bus(ProcessSettings(nats_url=nats_url))
    await bus.connect()
    state = (await bus.jetstream.stream_info(EVENTS)).state
    await bus.close()
    return state.messages


def altered(path, name, change):
    with zipfile.ZipFile(RELEASE) as source, zipfile.ZipFile(path, "w") as copy:
        for each in source.namelist():
            copy.writestr(each, (change if each == name else bytes)(source.read(each)))
    return path


def test_a_restore_that_is_refused_or_fails_changes_nothing(database_url, tmp_path):
    data, other = tmp_path / "data", tmp_path / "other.zip"
    restore(RELEASE, data, database_url)
    sql(database_url, "UPDATE bidding.accounts SET balance = 5")
    before = balances(database_url)

    with pytest.raises(Conflict, match="add --replace"):
        restore(RELEASE, data, database_url)
    with pytest.raises(BadInput, match="Give --nats-url"):
        restore(RELEASE, None, database_url, replace=True)
    with (
        nats_server(tmp_path, "authorization { token: t }") as port,
        pytest.raises(Unavailable, match=r"nothing was restored.*Authorization"),
    ):
        restore(RELEASE, None, database_url, f"127.0.0.1:{port}", replace=True)
    altered(other, "bidding/accounts.tsv", lambda rows: rows.replace(b"s-a", b"s-x"))
    with pytest.raises(Unavailable, match="violates foreign key"):
        restore(other, data, database_url, replace=True)
    altered(other, MANIFEST, lambda text: text.replace(b'_revision": "0', b'_revision": "9'))
    with pytest.raises(BadInput, match="from a newer coursebid"):
        restore(other, data, database_url, replace=True)
    assert balances(database_url) == before


@pytest.mark.parametrize("thing", ["TABLE admin.payroll (x int)", "VIEW admin.pay AS SELECT 1"])
def test_another_programs_schema_is_never_replaced(database_url, tmp_path, thing):
    sql(database_url, f"CREATE {thing}")
    with pytest.raises(Conflict, match='"admin" belongs to another program'):
        restore(RELEASE, tmp_path, database_url, replace=True)


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: b"",
        lambda whole: whole[: len(whole) // 2],
        lambda whole: whole[:200] + bytes(300) + whole[500:],
    ],
    ids=["empty", "cut short", "overwritten"],
)
def test_a_damaged_backup_is_refused_before_anything_is_made(damage, tmp_path):
    (file := tmp_path / "b.zip").write_bytes(damage(RELEASE.read_bytes()))
    with pytest.raises(BadInput, match="damaged"):
        restore(file, tmp_path / "data")
    assert not (tmp_path / "data").exists()


def test_a_backup_overwrites_nothing_and_one_that_fails_leaves_no_file(database_url, tmp_path):
    (old := tmp_path / "old.zip").write_text("precious")
    with pytest.raises(BadInput, match="exists already"):
        backup(old, database_url=database_url)
    with pytest.raises(BadInput, match="holds no coursebid database"):
        backup(tmp_path / "new.zip", tmp_path / "nowhere")
    with pytest.raises(BadInput, match="holds no data of coursebid's admin"):
        backup(tmp_path / "new.zip", database_url=database_url)
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(old, "precious")]


def test_a_database_that_cannot_be_used_is_refused_with_the_cause(database_url, tmp_path):
    url, pems = urlsplit(database_url), certificates(tmp_path)
    with tls_before_postgres(url.port, pems) as port:
        stranger = f"{url.hostname}:{port}/d?sslmode=verify-full&sslrootcert={pems}/stranger.crt"
        for faulty, cause in (
            (f"postgresql://u:hush@{stranger}", "certificate verify failed"),
            (database_url.replace(f":{url.password}@", ":hush@"), "password authentication"),
            (f"postgresql://u:hush@{url.hostname}:port/d", "Write the database's URL as"),
        ):
            with pytest.raises(Unavailable, match=cause) as refusal:
                backup(tmp_path / "b.zip", database_url=faulty)
            assert "hush" not in str(refusal.value)


def test_a_backup_is_of_one_moment_though_writes_go_on(database_url, tmp_path):
    restore(RELEASE, tmp_path, database_url)
    before = balances(database_url)

    class WritesMeanwhile(io.BytesIO):
        def write(self, data):
            if not self.tell():
                with ThreadPoolExecutor(1) as pool:
                    pool.submit(sql, database_url, "UPDATE bidding.accounts SET balance = 0")
            return super().write(data)

    asyncio.run(dump(database_url, out := WritesMeanwhile()))
    assert set(balances(database_url).values()) == {0}
    rows = zipfile.ZipFile(out).read("bidding/accounts.tsv").decode().splitlines()
    assert {row.split()[0]: int(row.split()[1]) for row in rows} == before
