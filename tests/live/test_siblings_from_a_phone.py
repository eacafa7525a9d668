"""Two children, typed in shorthand on a phone, through a plate update to their recovery, with no rewording."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.support import judges, samples
from tests.support.browser import PHONE, inspect, press
from tests.support.driver import wait_for


def photo(color):
    return {"name": f"{color}.jpg", "mimeType": "image/jpeg", "buffer": samples.photo(color=color)}


def fill(part, **boxes):
    for label, text in boxes.items():
        part.get_by_label(label.replace("_", " "), exact=True).fill(text)


def call_back(coordinator, police):
    coordinator.get_by_label("Code that they read to you").fill(police.locator("#callback-code").inner_text())
    press(coordinator, "Confirm the call-back")


def sign_off(commander, url, section):
    commander.goto(url)
    press(commander, f"Release section {section}")


def test_the_form_for_one_child_takes_three_phone_screens(desks):
    police = desks.playing("police", viewport=PHONE)
    police.goto("/cases/new/")
    top, send = (
        police.locator("#report").bounding_box(),
        police.get_by_role("button", name="Sign and send").bounding_box(),
    )
    assert send["y"] + send["height"] - top["y"] <= 3 * PHONE["height"]


def test_a_photo_that_arrives_just_after_the_report_was_sent_is_not_lost(desks):
    police, held = desks.playing("police"), {}

    def hold(route):
        request = route.request
        if request.is_navigation_request():
            held["report"] = route
        elif "multipart" in request.headers.get("content-type", ""):
            held["photo"] = route
        else:
            route.continue_()

    police.goto("/drills/cases/new/")
    press(police, "fill in a sample report")
    expect(police.get_by_label("First name")).to_have_value("Riley")
    police.wait_for_load_state()
    police.route("**/cases/new/", hold)
    police.get_by_label("Photos of the person").set_input_files(photo("tan"))
    police.get_by_role("button", name="Sign and send").click(no_wait_after=True)
    wait_for(lambda: police.wait_for_timeout(50) or len(held) == 2)
    with police.expect_event("requestfinished", lambda request: request is held["photo"].request):
        held["photo"].continue_()
    police.wait_for_timeout(500)
    held["report"].continue_()
    expect(police.get_by_role("link", name="Riley Example", exact=True)).to_be_visible()


def test_two_siblings_go_from_shorthand_through_a_plate_to_their_recovery(desks):
    police = desks.playing("police", viewport=PHONE)
    coordinator, patrol, detectives = map(desks.playing, ("coordinator", "lsp_commander", "cid_commander"))
    police.goto("/cases/new/")
    first, second = police.locator("#children-1"), police.locator("#children-2")
    fill(first, First_name="KAYLA", Last_name="EXAMPLE", Age="7", Medical_need="insulin")
    fill(first, Looks_and_clothing="B/F 4'0 55 BLK BRAIDS LSW PNK PJS")
    expect(first).to_contain_text("Wearing: pink pajamas")
    first.get_by_label("Photos of the person").set_input_files(photo("tan"))
    expect(police.locator("#uploads img")).to_be_visible()
    first.get_by_text("or another person").click()
    press(police, "Add another person")
    fill(second, First_name="marcus", Last_name="example", Age="18 mos", Looks_and_clothing="b/m blu onsie no shoes")
    fill(police, Time="12:01 am", Nearest_town="ruston", Place_or_address="400 BLK SAMPLE AVE")
    fill(police, Direction_of_travel="POSS EB I-20 TWD MS", Name="NOBODY, MORGAN")
    fill(police, Description="B/M 34 600 210 DREADS TAT ON NECK, MOMS EX BF, ARMED W/ HANDGUN")
    fill(police, Vehicle_and_plate="MAR 2016 TOYT CAMRY DMG FRONT BUMPER")
    police.get_by_label("Parish").select_option(label="Lincoln")
    for question in ("abducted", "imminent_danger"):
        police.locator(f"[name={question}][value=yes]").check()
    police.get_by_label("Commanding officer's signature").fill("Pat Placeholder")
    inspect(police, "siblings-form")

    # The second photo is still on its way when the report is sent.
    held = []
    police.route("**/cases/new/", lambda route: held.append(route), times=1)
    with police.expect_request(lambda request: "multipart" in request.headers.get("content-type", "")):
        second.get_by_label("Photos of the person").set_input_files(photo("peru"))
    press(police, "Sign and send")
    expect(police.get_by_role("heading", level=1)).to_have_text("AMBER Alert: Kayla and Marcus Example")
    expect(police.get_by_role("link", name="Marcus Example", exact=True)).to_be_visible()

    url = police.url.partition("#")[0]
    coordinator.goto(url)
    call_back(coordinator, police)
    sign_off(patrol, url, "II")
    sign_off(detectives, url, "IV")
    coordinator.reload()
    expect(coordinator.locator("main")).to_contain_text(
        "Kayla and Marcus may be with Morgan Nobody, the mother's ex-boyfriend, a Black male, 34 years old, about "
        "6 feet tall and 210 pounds, with dreadlocks and a tattoo on the neck, and who is armed with a handgun. "
        "They may be in a maroon 2016 Toyota Camry with"
    )
    expect(coordinator.get_by_role("button", name="Send live AMBER Alert")).to_be_enabled()
    inspect(coordinator, "siblings-decision")
    press(coordinator, "Send live AMBER Alert")

    police.get_by_text("Add or correct a plate").click()
    police.get_by_label("License plate").fill("715 tqm")
    police.get_by_label("Plate's state").fill("la")
    inspect(police, "siblings-plate")
    press(police, "Sign and send the plate")
    call_back(coordinator, police)
    sign_off(detectives, url, "IV")
    coordinator.reload()
    expect(coordinator.get_by_role("row", name="Vehicle: plate Not given 715 TQM")).to_be_visible()
    expect(coordinator.get_by_role("button", name="Send live update")).to_be_enabled()
    inspect(coordinator, "siblings-update")
    press(coordinator, "Send live update")

    address = coordinator.get_by_role("link", name="Public page", exact=True).get_attribute("href")
    for language, path in (("en", address), ("es", f"{address}es/")):
        public = desks.stranger(path, viewport=PHONE)
        for seen_first in (*map(public.get_by_alt_text, ("Kayla", "Marcus")), public.get_by_text("715 TQM")):
            expect(seen_first).to_be_in_viewport()
        inspect(public, f"siblings-public-{language}")
        poster = public.request.get(f"{path}poster.pdf").body()
        assert ("715 TQM" in judges.pdf_text(poster), judges.pdf_facts(poster)["Pages"]) == (True, "1")
        if folder := os.environ.get("SCREENSHOTS"):
            Path(folder, f"siblings-poster-{language}.pdf").write_bytes(poster)

    press(police, "have been found")
    press(coordinator, "End the alert and air that")
    expect(coordinator.get_by_text("ended this alert")).to_be_visible()
    case = {"id": url.split("/")[-2], "decider": "coordinator"}
    desks.demo.released(case)
    assert "Kayla and Marcus have been found" in judges.readable(desks.demo.on_feed()[-1])
    assert not any(
        each["reworded"] for each in desks.demo.get("police", f"amber/cases/{case['id']}").json()["sections"]
    )
