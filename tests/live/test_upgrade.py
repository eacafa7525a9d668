"""Each release's own code writes a portal in the middle of a bad night. Today's code must open it and carry on."""

import sqlite3
from contextlib import closing, nullcontext

import httpx
import psycopg
import pytest

from tests.support import judges, released, samples
from tests.support.driver import wait_for
from tests.support.ipaws import Ipaws
from tests.support.servers import QUICK_VOICE, Demo, easportal, postgresql

CAMERON, CALCASIEU = "022023", "022019"


def stored(portal, alert):
    """What a user can read back: the words, the digest, and every byte that was sent."""
    read = portal.voiced(alert)
    sent = [each[kind] for each in portal.sent(alert) for kind in ("cap_url", "audio_url")]
    files = [portal.fetch(url, alert["decider"]) for url in [*sent, read["scripts"][0]["voice_url"]]]
    return [read[name] for name in ("state", "digest", "script", "phone_text", "typed", "callback")], files


def write_a_night(old, ipaws):
    updated = old.send(old.request(areas=[CAMERON]))
    # The release let one post overtake another, so each is waited for.
    wait_for(lambda: ipaws.shown() and ipaws.types("EAS"))
    old.update(updated, buzz_again=True, instructions="Go north.")
    wait_for(lambda: ipaws.types() == ipaws.types("EAS") == ["Alert", "Update"])
    old.propose(updated, areas=[CAMERON, CALCASIEU])

    drill = old.request(drill=True, situation="The levee at Zyxel has failed.")
    old.ok(old.post("approver", f"alerts/{drill['id']}/pronunciations", word="Zyxel", respelling="ZIK-sul", keep=True))
    old.ok(old.post("approver", f"alerts/{drill['id']}/pronunciations", word="higher", respelling="LOH-er", keep=True))
    old.voiced(drill)

    ended = old.send(old.request(event="SPW", skip_phones=True))
    # Not only until IPAWS has it: the release must have written that down, or its Cancel is a matter of luck.
    wait_for(lambda: [each["ipaws"] for each in old.channels(ended)] == ["sent"])
    old.end(ended, "false_alert")
    wait_for(lambda: len(ipaws.types("EAS")) == 5)

    ipaws.go_down()
    case = old.send(old.report(sections=["II"]))
    return {"updated": updated, "drill": drill, "ended": ended, "case": case}


@pytest.mark.slow
@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
@pytest.mark.parametrize("release", released.RELEASES, ids=lambda commit: commit[:7])
def test_what_a_release_stored_opens_whole_and_carries_on(release, database, tmp_path):
    code, data = released.unpack(release, tmp_path / "released"), tmp_path / "data"
    with Ipaws() as ipaws, postgresql() if database == "postgresql" else nullcontext("") as url:
        settings = {"voice": QUICK_VOICE, "ipaws_url": ipaws.url, "ipaws_user": "example", "ipaws_cog_id": "120000"}
        settings |= {"database_url": url} if url else {}
        with (portal := Demo(data, code=code, **settings)):
            assert portal.http("GET", "/demo/phones/").status_code == 404, "this is not the released code"
            alerts = write_a_night(portal, ipaws)
            before = {name: stored(portal, alert) for name, alert in alerts.items()}

        ipaws.come_up()
        portal.code = None
        with portal:
            assert {name: stored(portal, alert) for name, alert in alerts.items()} == before
            wait_for(lambda: [post.event for post in ipaws.shown()] == ["EVI", "EVI", "CAE"])
            assert portal.read(portal.request(situation="Zyxel is on higher ground."))["respellings"] == {}

            portal.send(alerts["updated"])
            wait_for(lambda: ipaws.shown()[-1].areas == [CALCASIEU])
            for name in ("updated", "case"):
                portal.end(alerts[name], "false_alert")
            wait_for(lambda: ["FALSE ALERT" in post.short for post in ipaws.in_force()] == [True, True])
            wait_for(lambda: [post.response for post in ipaws.in_force("EAS")] == ["AllClear"] * 3)
            assert (ipaws.refused, len(ipaws.shown())) == ([], 6)
            assert judges.cap_text(portal.on_feed()[-1], "info/eventCode/value") == "CAE"

        assert easportal("audit", "verify", "--data", data, **settings).returncode == 0
        opened = psycopg.connect(url) if url else sqlite3.connect(data / "portal.sqlite3")
        with closing(opened), pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError), match="write-once"):
            opened.execute("UPDATE relay_message SET event = 'RWT'")
    assert "Traceback" not in portal.log.read_text()


@pytest.mark.slow
@pytest.mark.parametrize("release", released.RELEASES, ids=lambda commit: commit[:7])
def test_a_releases_backup_restores_and_its_cases_keep_saying_what_was_approved(release, tmp_path, monkeypatch):
    def add_a_photo(alert):
        url, token = f"{portal.url}/api/v1/amber/cases/{alert['id']}/attachments/", portal.accounts["police"]["token"]
        sent = httpx.post(url, files={"file": samples.photo()}, headers={"Authorization": f"Token {token}"})
        return sent.json()["id"]

    code = released.unpack(release, tmp_path / "released")
    with (portal := Demo(tmp_path / "data", code=code, voice=QUICK_VOICE)):
        corrected = portal.report()
        reworded = {"IV": "Riley may be in a maroon Toyota Camry with plate 716 TQM."}
        portal.ok(portal.post("coordinator", f"amber/cases/{corrected['id']}/wording", sections=reworded))
        early = add_a_photo(corrected)
        late = add_a_photo(portal.send(corrected))
        unreadable = portal.send(portal.report(suspects=[{"description": "a man who juggles at fairs"}]))
        before = [stored(portal, alert) for alert in (corrected, unreadable)]
        with monkeypatch.context() as as_released:
            as_released.setenv("PYTHONPATH", str(code))
            assert easportal("backup", tmp_path / "backup", "--data", portal.data).returncode == 0

    portal.code, portal.data = None, tmp_path / "restored"
    assert easportal("restore", tmp_path / "backup", "--data", portal.data).returncode == 0
    with portal:
        assert [stored(portal, alert) for alert in (corrected, unreadable)] == before
        page = portal.fetch(corrected["case"]["public_url"]).decode()
        assert [words in page for words in ("716 TQM", "715 TQM", early, late)] == [True, False, True, False]
        assert b"juggles at fairs" in portal.fetch(unreadable["case"]["public_url"])

        portal.ok(portal.post("coordinator", f"amber/cases/{corrected['id']}/facts", facts={"children.0.hair": ""}))
        update = portal.read(corrected)
        assert ("716 TQM" in update["script"], "715 TQM" in f"{update['script']}{update['phone_text']}") == (
            True,
            False,
        )


@pytest.mark.slow
@pytest.mark.parametrize("release", released.RELEASES, ids=lambda commit: commit[:7])
def test_a_releases_plan_files_load(release, tmp_path):
    plans = sorted((released.unpack(release, tmp_path) / "alerts/plans/data").glob("*.toml"))
    assert [easportal("plan", "check", plan).returncode for plan in plans] == [0] * 7
