"""A case from a faxed report through the advisory, its upgrade and an update, to the recovery and the review."""

import pytest
from playwright.sync_api import expect

from tests.support import judges, samples
from tests.support.browser import inspect, press
from tests.support.driver import wait_for
from tests.support.servers import QUICK_VOICE, Demo, MailServer


@pytest.fixture(scope="module")
def mail_server():
    with MailServer() as running:
        yield running


@pytest.fixture(scope="module")
def demo(tmp_path_factory, mail_server):
    with Demo(tmp_path_factory.mktemp("case") / "data", voice=QUICK_VOICE, mail_url=mail_server.url) as running:
        yield running
    assert "Traceback" not in running.log.read_text()


def letter(mail_server, opening):
    return wait_for(lambda: next((each for each in mail_server.received if each["Subject"].startswith(opening)), None))


def file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_a_case_goes_from_a_fax_to_the_recovery(desks, mail_server):
    desk, coordinator, police = map(desks.playing, ("desk", "coordinator", "police"))
    inspect(desk, "home-desk")
    desk.get_by_role("link", name="Key in a report").click()
    press(desk, "fill in a sample report")
    desk.get_by_label("Photos of the person").set_input_files(file("child.heic", samples.photo("HEIF")))
    expect(desk.locator("#uploads img")).to_be_visible()
    desk.get_by_label("The signed original").set_input_files(file("fax.pdf", b"%PDF-1.4"))
    expect(desk.get_by_role("link", name="Signed original")).to_be_visible()
    desk.get_by_label("Who called to say").fill("Sergeant Sample")
    desk.locator("#children-1").get_by_label("Clothing and belongings").fill("BLK hoodie")
    expect(desk.locator("#children-1")).to_contain_text("Wearing: a black hoodie")
    inspect(desk, "key-in")
    press(desk, "Submit it for the call-back")

    coordinator.get_by_role("link", name="Review the request").click()
    expect(coordinator.get_by_role("link", name="(318) 555-0120")).to_be_visible()
    coordinator.get_by_label("Who answered").fill("Chief Placeholder")
    press(coordinator, "Confirm the call-back")
    coordinator.get_by_text("Issue a Level II").click()
    coordinator.get_by_label("Why an advisory").fill("No witness has been confirmed.")
    inspect(coordinator, "case-decision")
    press(coordinator, "E-mail the advisory")
    advisory = letter(mail_server, "Level II")
    assert judges.mail_text(advisory).startswith("The Example Police Department has requested")
    assert [each.get_filename() for each in advisory.iter_attachments()] == ["child-1-riley-example.jpg"]
    inspect(coordinator, "case-advisory")

    coordinator.get_by_label("What has changed").fill("A camera shows the child being taken.")
    press(coordinator, "Take it up for a full AMBER Alert")
    press(coordinator, "Send live AMBER Alert to all 64 parishes")
    release = letter(mail_server, "AMBER Alert: Riley Example")
    assert "black hoodie" in judges.pdf_text(list(release.iter_attachments())[-1].get_content()).lower()
    public = desks.stranger("/amber/")
    inspect(public, "public-list")
    public.get_by_role("link", name="AMBER Alert: Riley Example").click()
    expect(public.locator("main")).not_to_contain_text("Camry")

    police.goto(coordinator.url)
    police.get_by_role("link", name="Send new facts").click()
    police.get_by_label("License plate").fill("902 BRW")
    police.get_by_label("Commanding officer's signature").fill("Pat Placeholder")
    press(police, "Sign and send")
    coordinator.get_by_label("Code that they read to you").fill(police.locator("#callback-code").inner_text())
    press(coordinator, "Confirm the call-back")
    coordinator.get_by_text("Record a spoken sign-off for section IV").click()
    coordinator.locator("#commander-IV").fill("Major Chris Mockup")
    press(coordinator, "Release section IV")
    press(coordinator, "Send live update")
    assert "902 BRW" in judges.mail_text(letter(mail_server, "UPDATE: AMBER Alert"))
    public.reload()
    expect(public.locator("main")).to_contain_text("902 BRW")
    inspect(public, "public-case")
    inspect(coordinator, "case-updated")
    police.get_by_role("link", name="Highway signs").click()
    expect(police.locator(".signs")).to_contain_text("LA LIC 902 BRW")
    inspect(police, "outputs")

    press(coordinator, "End it and air the all-clear")
    public.reload()
    expect(public.get_by_role("heading")).to_have_text("This alert is not active")
    assert "has ended" in judges.mail_text(letter(mail_server, "ENDED"))
    coordinator.get_by_role("link", name="Times and review").first.click()
    coordinator.get_by_label("with the help of the alert").check()
    coordinator.get_by_label("The committee's findings").fill("Activation was right.")
    press(coordinator, "Record the review")
    expect(coordinator.get_by_text("The review is recorded.")).to_be_visible()
    inspect(coordinator, "review")
    for path in ("cases/reviews", "cases/referrals", "pronunciations", "demo/mailbox"):
        coordinator.goto(f"/{path}/")
        inspect(coordinator, path.rpartition("/")[2])


def test_an_official_records_their_own_voice_in_a_drill(desks):
    official = desks.playing("official", permissions=["microphone"])
    official.get_by_role("link", name="Start a drill").click()
    official.get_by_role("link", name="Dangerous ice").click()
    inspect(official, "drill-compose")
    press(official, "Submit the drill")
    official.get_by_text("Use a human voice").click()
    press(official, "Start recording")
    official.wait_for_timeout(3000)
    press(official, "Stop recording")
    expect(official.get_by_text("Listen to it, then use it.")).to_be_visible()
    press(official, "Use this recording")
    expect(official.get_by_text("A recording,")).to_be_visible()
    inspect(official, "drill-alert")

    approver = desks.playing("approver")
    approver.get_by_label("Code that they read to you").fill(official.locator("#callback-code").inner_text())
    press(approver, "Confirm the call-back")
    press(approver, "Run the drill")
    press(approver, "End the drill")
    inspect(approver, "drill-ended")
