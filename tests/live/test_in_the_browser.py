import re

import pytest
from playwright.sync_api import expect

from tests.support import judges
from tests.support.browser import PHONE, accept_checks, give_password, inspect, press


def call_back(approver, requester):
    approver.get_by_label("Code that they read to you").fill(requester.locator("#callback-code").inner_text())
    press(approver, "Confirm the call-back")


def air(station, headline):
    card = station.locator("section", has=station.get_by_role("heading", name=headline))
    with station.expect_download() as download:
        card.get_by_role("link", name="Download the broadcast").click()
    assert card.locator("code").inner_text() in judges.heard_by_multimon(download.value.path().read_bytes())
    card.get_by_role("button", name="Aired").click()


def test_a_general_alert_goes_from_sign_in_to_the_stations_page(desks):
    inspect(desks.stranger(), "sign-in")
    official, approver, station = map(desks.signed_in, ("official", "approver", "station"))
    inspect(official, "home-official")
    official.get_by_role("link", name="Chemical release").click()
    official.get_by_text("Choose whole parishes").click()
    official.locator("path[data-area='022033']").click()
    official.get_by_label("Find a parish by name").fill("west baton")
    official.keyboard.press("Enter")
    official.locator("#id_areas").get_by_text("Lake Charles", exact=True).click()
    official.get_by_label("The whole Lake Charles area").check()
    expect(official.locator("#preview")).to_contain_text("What will air in 7 parishes")
    official.get_by_label("Situation").fill("Chlorine is leaking near [place].")
    press(official, "Submit for call-back")
    expect(official.get_by_role("link", name="Fill in [place].")).to_be_visible()
    official.get_by_label("Situation").fill("Chlorine is leaking from a rail car.")
    expect(official.locator("#preview .crawl")).to_contain_text("Chlorine is leaking from a rail car.")
    inspect(official, "compose")

    approver.get_by_role("heading", name="GOHSEP").click()
    press(official, "Submit for call-back")
    expect(approver.get_by_role("link", name="Review the request")).to_be_visible()
    approver.wait_for_function("() => window.notesPlayed > 0")
    inspect(approver, "home-approver")
    inspect(official, "alert-requester")

    approver.get_by_role("link", name="Review the request").click()
    inspect(approver, "alert-callback")
    call_back(approver, official)
    approver.wait_for_function("() => document.querySelector('audio')?.duration > 10")
    expect(approver.get_by_role("button", name="Send live Shelter")).to_be_enabled()
    accept_checks(approver)
    press(approver, "Send live Shelter in place alert to 7 parishes")

    expect(station.get_by_text("We interrupt this program because of a state emergency.")).to_be_visible()
    inspect(station, "station")
    air(station, "Chemical leak in 7 parishes")
    expect(official.locator(".board li", has_text="WFMF")).to_contain_text("aired")
    expect(official.locator(".board li", has_text="KNGT")).to_contain_text(re.compile("fetched|aired"))
    inspect(official, "alert-live")

    official.get_by_text("It was sent in error", exact=True).click()
    press(official, "It was false: air the retraction")
    air(station, "False alert: Chemical leak")


def test_an_amber_alert_goes_from_sign_in_to_the_stations_page(desks):
    police, coordinator, commander = map(desks.signed_in, ("police", "coordinator", "lsp_commander"))
    station = desks.playing("station")
    police.get_by_role("link", name="Report a missing child").click()
    press(police, "fill in a sample report")
    with police.expect_response(lambda response: response.request.method == "POST"):
        police.locator("#children-1").get_by_label("Hair").fill("curly red")
    police.reload()
    expect(police.locator("#children-1").get_by_label("Hair")).to_have_value("curly red")
    inspect(police, "report")
    press(police, "Sign and send")

    coordinator.get_by_role("link", name="Review the request").click()
    expect(coordinator.locator("#live-criteria .criteria .tag")).to_have_text(["Met"] * 4)
    inspect(coordinator, "case-callback")
    coordinator.get_by_label("Code that they read to you").fill("12")
    commander.get_by_role("link", name="Read the section").click()
    inspect(commander, "case-commander")
    press(commander, "Release section II for broadcast")
    expect(coordinator.get_by_text("Signed off by Lee Specimen")).to_be_visible()
    expect(coordinator.get_by_label("Code that they read to you")).to_have_value("12")
    call_back(coordinator, police)
    coordinator.get_by_text("Record a spoken sign-off for section IV").click()
    coordinator.get_by_label("Name of the commander who gave it").fill("Major Chris Mockup")
    press(coordinator, "Release section IV")
    press(coordinator, "Send live AMBER Alert to all 64 parishes")

    expect(coordinator.get_by_role("timer")).to_have_text(re.compile(r", in (19|20):\d\d"))
    expect(coordinator.locator(".timeline li")).to_have_count(14)
    expect(station.get_by_text("curly red hair")).to_contain_text("715 TQM")
    air(station, "AMBER Alert: Riley Example")
    expect(coordinator.locator(".board li.aired").nth(5)).to_be_visible()
    inspect(coordinator, "case-live")

    press(coordinator, "End it and air the all-clear")
    expect(coordinator.locator(".timeline li.cancelled")).to_have_count(13)
    air(station, "AMBER Alert ended")
    inspect(station, "station-log")


def tab_to(page, target):
    """Reaches a control with the Tab key alone."""
    target.wait_for()
    focused = target.and_(page.locator(":focus"))
    for _ in range(150):
        if focused.count():
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"The keyboard cannot reach {target}")


def enter(page, role, name):
    tab_to(page, page.get_by_role(role, name=name))
    with page.expect_navigation():
        page.keyboard.press("Enter")


def type_into(page, label, text):
    tab_to(page, page.get_by_label(label, exact=True).first)
    page.keyboard.type(text)


def approve_by_keyboard(demo, requester, approver, role, button):
    demo.voiced({"id": requester.url.split("/")[-2], "decider": role})
    approver.goto(requester.url)
    type_into(approver, "Code that they read to you", requester.locator("#callback-code").inner_text())
    enter(approver, "button", "Confirm the call-back")
    for box in approver.get_by_label("it can go as it is").all():  # At night, a statewide alert has a check.
        tab_to(approver, box)
        approver.keyboard.press("Space")
    enter(approver, "button", button)
    expect(approver.locator(".status-line .tag")).to_have_text("Live")
    assert approver.url == requester.url, "The approver needs one screen."


@pytest.mark.slow
def test_a_general_alert_needs_only_a_keyboard_a_phones_width_and_no_javascript(desks, demo):
    plain = {"java_script_enabled": False, "viewport": PHONE}
    official, approver = (desks.playing(role, **plain) for role in ("official", "second_approver"))
    official.goto("/alerts/new/")
    enter(official, "link", "Dangerous ice")
    enter(official, "button", "Save and preview")
    enter(official, "button", "Submit for call-back")
    approve_by_keyboard(demo, official, approver, "approver", "Send live Civil emergency alert to all 64 parishes")


@pytest.mark.slow
def test_an_amber_alert_needs_only_a_keyboard_a_phones_width_and_no_javascript(desks, demo):
    plain = {"java_script_enabled": False, "viewport": PHONE}
    police, coordinator = (desks.playing(role, **plain) for role in ("police", "designee"))
    police.goto("/cases/new/")
    for label, text in (
        ("First name", "Quinn"),
        ("Age", "3 weeks"),
        ("Date", "yesterday"),
        ("Time", "noon"),
        ("Parish", "Cadd"),
    ):
        type_into(police, label, text)
    tab_to(police, police.get_by_role("group", name="was abducted").get_by_label("Yes"))
    police.keyboard.press("Space")
    type_into(police, "Commanding officer's signature", "Pat Placeholder")
    enter(police, "button", "Sign and send")
    approve_by_keyboard(demo, police, coordinator, "coordinator", "Send live AMBER Alert")
    enter(coordinator, "button", "End it and air the all-clear")
    expect(coordinator.locator(".status-line .tag")).to_have_text("Ended")


@pytest.mark.slow
def test_the_other_pages_are_accessible(desks, demo):
    admin = desks.playing("admin")
    for path in ("", "account", "nowhere"):
        admin.goto(f"/{path}/".replace("//", "/"))
        inspect(admin, f"admin-{path or 'home'}")
    approver = desks.playing("approver")
    for path in ("weather", "alerts"):
        approver.goto(f"/{path}/")
        inspect(approver, path)
    inspect(desks.stranger("/api/v1/docs/"), "api-docs")

    half_way = desks.stranger()
    give_password(half_way, "police", demo.accounts["police"]["password"])
    expect(half_way.get_by_label("Code from your authenticator app")).to_be_visible()
    inspect(half_way, "second-factor")


@pytest.mark.slow
def test_the_forms_for_a_change_or_a_drill_are_accessible(desks, demo):
    alert, case = demo.request(event="FRW"), demo.report(sections=())
    for role, name, path in (
        ("official", "alert-change", f"/alerts/{alert['id']}/change/"),
        ("police", "case-change", f"/cases/{case['id']}/change/"),
        ("police", "drill-report", "/drills/cases/new/"),
        ("coordinator", "drill-key-in", "/drills/cases/key-in/"),
    ):
        page = desks.playing(role)
        assert page.goto(path).ok
        inspect(page, name)
