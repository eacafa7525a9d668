from base64 import b32decode

import pytest
from django_otp.oath import totp
from playwright.sync_api import expect

from tests.support.browser import Desks, inspect, press
from tests.support.servers import QUICK_VOICE, Demo, postgresql

ROSTER = """Officials for 2030;;;;

Last name;First name;Organization;Role;Phone #;E-mail Address;Notes
Thériot;Renée;Sample Sheriff’s Office;Police;318.555.0140;renee@example.org;Nights
Notreal;Kim;Louisiana State Polce;State Police desk;3185550141;kim@example.org;
"""


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def upload(page, text):
    page.get_by_label("File").set_input_files(
        {"name": "roster.csv", "mimeType": "text/csv", "buffer": text.encode("cp1252")}
    )
    press(page, "Preview the changes")


def import_roster(first, second, text):
    first.goto("/officials/import/")
    upload(first, text)
    press(first, "Propose all of this")
    follow(second, "Review the change")
    press(second, "Approve and apply now")
    expect(second.get_by_text("Approved, and in effect.")).to_be_visible()


def test_a_call_back_number_changes_when_a_second_administrator_approves(desks):
    first, second = desks.signed_in("admin"), desks.signed_in("second_admin")
    follow(first, "Officials")
    inspect(first, "committee-officials")
    follow(first, "Pat Placeholder")
    inspect(first, "committee-official")
    follow(first, "Change the details")
    first.get_by_label("Call-back number").fill("555-0199")
    first.keyboard.press("Enter")
    expect(first.get_by_role("link", name="area code")).to_be_visible()
    inspect(first, "committee-details")
    first.get_by_label("Call-back number").fill("318 555 0199")
    first.keyboard.press("Enter")
    expect(first.get_by_text("another administrator must approve it")).to_be_visible()
    expect(first.get_by_role("button", name="Approve and apply")).to_have_count(0)

    expect(second.get_by_text("A change needs your approval")).to_be_visible()
    inspect(second, "committee-home")
    follow(second, "Review the change")
    expect(second.get_by_text("from (318) 555-0121 to (318) 555-0199")).to_be_visible()
    inspect(second, "committee-change")
    press(second, "Approve and apply now")
    expect(second.get_by_text("Approved, and in effect.")).to_be_visible()
    expect(desks.playing("police").get_by_text("You will be called back at (318) 555-0199")).to_be_visible()


def test_a_roster_is_corrected_previewed_and_imported(desks):
    first, second = desks.playing("admin"), desks.playing("second_admin", java_script_enabled=False)
    first.goto("/officials/import/")
    upload(first, ROSTER.replace("Police;318.555", "Janitor;555"))
    expect(first.get_by_role("row", name='4 There is no role "Janitor"')).to_be_visible()
    inspect(first, "committee-import-faults")
    upload(first, ROSTER)
    first.get_by_label("Louisiana State Polce").select_option(label="It is Louisiana State Police")
    inspect(first, "committee-import-preview")
    press(first, "Propose all of this")
    expect(first.get_by_role("heading", name="Import a roster, with 3 changes")).to_be_visible()

    second.goto(first.url)
    press(second, "Approve and apply now")
    follow(second, "Officials")
    second.get_by_label("Show").select_option("invited")
    press(second, "Search")
    expect(second.locator("tbody tr")).to_contain_text(["Louisiana State Police", "Renée Thériot"])


@pytest.mark.slow
def test_a_new_official_gets_from_the_invitation_to_the_home_page(desks):
    first, second = desks.playing("admin"), desks.playing("second_admin")
    roster = "Name;Agency;Role;Phone;E-mail\nNoor Newcomer;Sample Sheriff's Office;Police;3185550142;noor@example.org"
    import_roster(first, second, roster)

    page = desks.stranger("/demo/mailbox/")
    page.get_by_role("row", name="noor@example.org").get_by_role("link", name="Set up your account").click()
    page.get_by_role("link", name="/sign-in/password/").click()
    inspect(page, "choose-password")
    for field in page.locator("[type=password]").all():
        field.fill("a long and plain sentence")
    press(page, "Set my password")
    secret = page.locator("#secret").inner_text().replace(" ", "")
    inspect(page, "enroll")
    page.get_by_role("textbox").fill(f"{totp(b32decode(secret)):06}")
    press(page, "Finish setting up")
    expect(page.get_by_role("heading", name="Keep these recovery codes")).to_be_visible()
    inspect(page, "recovery-codes")
    follow(page, "I have kept them")
    expect(page.get_by_text("You will be called back at (318) 555-0142")).to_be_visible()


@pytest.mark.slow
def test_an_import_and_the_records_word_index_work_on_postgresql(browser, tmp_path):
    with (
        postgresql() as url,
        Demo(tmp_path / "data", database_url=url, voice=QUICK_VOICE) as demo,
        Desks(browser, demo) as desks,
    ):
        first, second = desks.playing("admin"), desks.playing("second_admin")
        import_roster(first, second, ROSTER)
        second.goto("/record/?q=Thériot,+ADDED&since=2020-01-01")
        expect(second.locator("tbody tr")).to_have_count(1)
        expect(second.locator("tbody tr")).to_contain_text("Added Renée Thériot")


@pytest.mark.slow
def test_the_committees_other_pages_are_accessible(desks):
    admin = desks.playing("admin")
    for path in (
        *("officials/invite/", "officials/13/role/?role=parish_official", "officials/2/designee/"),
        *("officials/2/second-factor/", "agencies/", "stations/", "stations/new/", "stations/WFMF/settings/"),
        *("mailing-lists/", "mailing-lists/media/", "changes/", "record/?q=added", "account/"),
        *("agencies/new/", "agencies/1/", "stations/import/", "mailing-lists/media/import/", "sounder/"),
        "officials/2/reinstate/",
    ):
        assert admin.goto(f"/{path}").ok
        inspect(admin, "committee-" + path.partition("?")[0].strip("/").replace("/", "-"))
    inspect(desks.stranger("/sign-in/reset/"), "committee-reset")
