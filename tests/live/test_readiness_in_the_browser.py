from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.alerts.plans.overlays import ANNEXES, overlay
from tests.support import judges
from tests.support.browser import inspect, press
from tests.support.servers import QUICK_VOICE, Demo


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """Louisiana's plan less its day and night rule, since this runs at any hour on the real clock."""
    folder = tmp_path_factory.mktemp("readiness")
    rule = ANNEXES[ANNEXES.index("[readiness.tests.day_and_night]") : ANNEXES.index("# Reading: the checklist has")]
    plan = overlay(folder, 'include = ["louisiana.toml"]\n' + ANNEXES.replace(rule, ""))
    with Demo(folder / "data", f"--plan={plan}", voice=QUICK_VOICE) as running:
        yield running
    assert "Traceback" not in running.log.read_text()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_a_monthly_test_goes_from_the_calendar_to_the_stations_log(desks, tmp_path):
    admin, station = desks.playing("admin"), desks.playing("station")
    approver = desks.signed_in("approver", java_script_enabled=False)
    inspect(admin, "readiness-home")
    follow(admin, "Readiness")
    inspect(admin, "readiness-overview")
    follow(admin, "Monitoring network")
    for summary in admin.locator("main summary").all():
        summary.click()
    inspect(admin, "readiness-network")

    at = (datetime.now(UTC) + timedelta(seconds=80)).astimezone(ZoneInfo("America/Chicago"))
    calendar = f"/readiness/calendars/monthly/{at.year}/"
    admin.goto(calendar)
    if not admin.get_by_role("link", name=f"Move the test for {at:%B %Y}").count():
        pytest.skip("No time for a test is left in this month.")
    follow(admin, f"Move the test for {at:%B %Y}")
    admin.get_by_label("Day").fill(f"{at:%Y-%m-%d}")
    admin.get_by_label("Time", exact=True).fill(f"{at:%H:%M}")
    press(admin, "Save the new time")
    press(admin, "Give the first approval")
    approver.goto(calendar)
    press(approver, "Approve, and let these tests air by themselves")
    expect(approver.get_by_text("Approved", exact=True)).to_be_visible()
    admin.goto(f"/readiness/calendars/monthly/{at.year + 1}/")
    inspect(admin, "readiness-calendar")
    follow(admin, "Move the test for February")
    inspect(admin, "readiness-move")

    card = station.locator("section", has=station.get_by_role("heading", name="Required Monthly Test"))
    expect(card).to_contain_text("This is a coordinated monthly test", timeout=180_000)
    with station.expect_download() as download:
        card.get_by_role("link", name="Download the broadcast").click()
    broadcast, header = download.value.path().read_bytes(), card.locator("code").inner_text()
    assert header.startswith("ZCZC-CIV-RMT-022000+0100-")
    assert header in judges.heard_by_multimon(broadcast)
    inspect(station, "readiness-station")
    card.get_by_role("button", name="Aired").click()

    follow(station, "Open the log")
    inspect(station, "readiness-log")
    follow(station, "Required Monthly Test")
    (tmp_path / "off-air.wav").write_bytes(broadcast[: len(broadcast) // 3])
    station.get_by_label("Off-air recording").set_input_files(tmp_path / "off-air.wav")
    press(station, "Check the recording")
    expect(station.get_by_text("The recording holds this test.")).to_be_visible()
    press(station, "Put this in the log")
    expect(station.get_by_role("link", name="Give the time when it aired")).to_be_visible()
    inspect(station, "readiness-result")

    admin.goto(calendar)
    follow(admin, "Results for")
    expect(admin.get_by_role("row", name="WFMF-FM")).to_contain_text("Relayed in time")
    expect(admin.get_by_role("row", name="WFMF-FM")).to_contain_text("Off-air recording decoded")
    inspect(admin, "readiness-results")


@pytest.mark.slow
def test_a_station_goes_through_its_checklist_and_the_committee_sees_it(desks):
    station, admin = desks.playing("station"), desks.playing("admin")
    follow(station, "Go through the checklist")
    for box in station.get_by_role("checkbox").all()[2:]:
        box.press("Space")
    press(station, "Record the checklist")
    expect(station.get_by_role("link", name="You left 2 items unticked.")).to_be_visible()
    inspect(station, "readiness-checklist")
    station.get_by_label("Note").fill("A new decoder and its training come on Friday.")
    press(station, "Record the checklist")

    follow(admin, "Logs and checklists")
    expect(admin.get_by_role("row", name="WFMF-FM")).to_contain_text("2 not met")
    inspect(admin, "readiness-stations")
    admin.goto("/readiness/practice/")
    inspect(admin, "readiness-practice")


@pytest.mark.slow
def test_a_false_alert_leads_to_its_report(desks, demo):
    alert = demo.send(demo.request())
    official = desks.playing("official")
    official.goto(f"/alerts/{alert['id']}/")
    demo.end(alert, "false_alert")
    follow(official, "Open the false-alert report")
    expect(official.get_by_text("Retraction sent")).to_be_visible()
    inspect(official, "readiness-false-alert")
