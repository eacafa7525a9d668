"""What phones got, a post that needs a person, and the IPAWS Lab, on the real processes."""

import pytest
from playwright.sync_api import expect

from tests.support import ipaws as stand_in
from tests.support.browser import Desks, inspect, press
from tests.support.driver import wait_for
from tests.support.servers import QUICK_VOICE, Demo, easportal

pytestmark = pytest.mark.slow


def test_the_demo_shows_what_phones_got_and_still_knows_it_after_a_restart(browser, tmp_path):
    with (demo := Demo(tmp_path / "data", voice=QUICK_VOICE)):
        alert = demo.send(demo.request(areas=["022023"]))
        wait_for(lambda: b"Move to higher ground" in demo.fetch("/demo/phones/"))
    with demo, Desks(browser, demo) as desks:
        phones, approver = desks.stranger("/demo/phones/"), desks.playing("approver")
        approver.get_by_text("It was sent in error", exact=True).click()
        press(approver, "It was false")
        expect(approver.get_by_text("Correction for phones", exact=True)).to_be_visible()
        wait_for(lambda: {row["ipaws"] for row in demo.channels(alert)} == {"sent"})
        phones.reload()
        expect(phones.locator(".card .tag")).to_have_text(["In force", "Cancelled or replaced"])
        expect(phones.locator(".handset p").first).to_contain_text('FALSE ALERT. The "Evacuate now" alert for Cameron')
        inspect(phones, "phones")
        inspect(approver, "retracted")

        approver.goto("/readiness/")
        approver.get_by_role("link", name="The monthly proficiency message").click()
        press(approver, "Send the test message to the IPAWS Lab")
        expect(approver.get_by_text("has reached the IPAWS Lab")).to_be_visible()
        expect(approver.get_by_text("Every event and area of the plan is allowed")).to_be_visible()
        inspect(approver, "ipaws")

        station = desks.playing("station")
        station.get_by_text("Connect your decoder").click()
        inspect(station, "decoders")
        checks = [easportal("ipaws", "check", *more, "--data", demo.data) for more in ([], ["--lab"])]
        assert ([each.returncode for each in checks], desks.errors) == ([0, 0], [])
    assert "Traceback" not in demo.log.read_text()


def test_a_refused_phone_alert_is_sent_again_with_one_button(browser, tmp_path):
    with stand_in.Ipaws() as ipaws:
        ipaws.holdings.events = ["CEM"]
        logon = {"ipaws_url": ipaws.url, "ipaws_user": ipaws.user, "ipaws_cog_id": ipaws.cog_id}
        with Demo(tmp_path / "data", voice=QUICK_VOICE, **logon) as demo, Desks(browser, demo) as desks:
            demo.call_back(alert := demo.request(areas=["022023"]))
            demo.voiced(alert)
            approver = desks.playing("approver")
            expect(approver.get_by_text("So IPAWS would refuse this alert")).to_be_visible()
            inspect(approver, "missing-permission")
            demo.ok(demo.try_approval(alert))
            expect(approver.locator("p.trouble", has_text="Phones in Cameron Parish have not had")).to_be_visible()
            inspect(approver, "refused-by-ipaws")
            ipaws.holdings.events = None
            press(approver, "Send it again to phones in Cameron Parish")
            expect(approver.locator("p.trouble", has_text="Phones in")).to_have_count(0)
            assert len(wait_for(ipaws.shown)) == 1
