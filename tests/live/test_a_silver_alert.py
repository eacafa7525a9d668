"""A Silver Alert from the report, through a tip from a phone with no JavaScript, to the recovery and the year."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.support import samples
from tests.support.browser import PHONE, accept_checks, inspect, press


def test_a_silver_alert_goes_from_the_report_to_a_tip_to_the_recovery(desks):
    police, coordinator = map(desks.playing, ("police", "coordinator"))
    seen = datetime.now(ZoneInfo("America/Chicago")) - timedelta(hours=2)
    police.get_by_role("link", name="Report a missing child or adult").click()
    for label, text in {
        "First name": "WALTER",
        "Last name": "EXAMPLE",
        "Looks and clothing": "W/M 78 510 165 GRY HAIR LSW PLAID SHIRT",
        "Medical need": "ALZHEIMERS",
        "Date": f"{seen:%m/%d/%y}",
        "Time": f"{seen:%H%M}",
        "Nearest town": "RUSTON",
        "Vehicle and plate": "TAN 2009 BUICK LESABRE LA 715 TQM",
        "Commanding officer's signature": "Pat Placeholder",
    }.items():
        police.get_by_label(label, exact=True).fill(text)
    police.get_by_label("Parish").select_option(label="Lincoln")
    expect(police.locator("#kinds-so-far")).to_contain_text("Silver Alert, Endangered Adult Alert")
    press(police, "Sign and send")

    coordinator.get_by_role("link", name="Review the request").click()
    expect(coordinator.get_by_role("heading", level=1)).to_have_text("Silver Alert: Walter Example")
    coordinator.get_by_label("Code that they read to you").fill(police.locator("#callback-code").inner_text())
    press(coordinator, "Confirm the call-back")
    press(coordinator, "Release the medical details")
    coordinator.get_by_label("Radius in miles").fill("25 mi")
    press(coordinator, "Change the circle")
    coordinator.get_by_text("Which kind of alert").click()
    send = coordinator.get_by_role("button", name="people near Ruston")
    expect(send).to_be_enabled()
    inspect(coordinator, "silver-decision")
    accept_checks(coordinator)
    send.click()

    floor = desks.playing("approver", color_scheme="dark")
    expect(floor.locator(".floor")).to_contain_text("IPAWS took it for phones")
    expect(floor.locator("main")).not_to_contain_text("Walter")
    inspect(floor, "watch-floor-dark")
    coordinator.emulate_media(color_scheme="dark")
    inspect(coordinator, "silver-live-dark")
    coordinator.emulate_media(color_scheme="light")
    floor.close()

    press(police, "I am watching")
    public = desks.stranger("/amber/", java_script_enabled=False, viewport=PHONE)
    public.get_by_role("link", name="Missing man, 78, with Alzheimer's").click()
    inspect(desks.stranger(public.url), "silver-public")
    public.get_by_label("What did you see?").fill("Older man asleep in a tan Buick, plate 715TQM")
    public.get_by_label("Where?").fill("Walmart in Farmerville")
    public.get_by_label("A photo").set_input_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": samples.photo()}
    )
    press(public, "Send the tip")
    expect(public.get_by_role("heading")).to_contain_text("number: 1")

    police.get_by_label("What the caller saw").fill("A confused man at the store")
    police.get_by_label("Where, with the town").fill("farmerville wal-mart")
    press(police, "Add the tip")
    expect(police.get_by_role("link", name="wal-mart (2)")).to_be_visible()
    inspect(police, "tips")
    coordinator.get_by_role("link", name="Open it").click()
    coordinator.get_by_label("Assigned to").fill("Unit 12")
    press(coordinator, "Save")
    inspect(coordinator, "tip")
    coordinator.get_by_label("It led to them").check()
    press(coordinator, "Close the tip")
    expect(police.get_by_text("1 open, of 2 in all")).to_be_visible()

    police.get_by_role("link", name="Silver Alert: Walter Example").click()
    press(police, "Walter Example has been found")
    coordinator.get_by_role("link", name="End it").click()
    press(coordinator, "End the alert and air that")
    coordinator.get_by_role("link", name="Times and review").first.click()
    coordinator.get_by_label("with the help of the alert").check()
    press(coordinator, "Record the review")
    coordinator.goto("/cases/year/")
    expect(coordinator.get_by_role("row", name="Recovered with the help of the alert")).to_contain_text("0010")
    inspect(coordinator, "year")
