"""Pages that no link leads to, or that only one plan has."""

import pytest
from django.template.loader import render_to_string
from playwright.sync_api import expect

from tests.support.browser import give_password, inspect, press
from tests.support.samples import chime
from tests.support.servers import QUICK_VOICE, Demo

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Demo(tmp_path_factory.mktemp("rare") / "data", "--plan=dallas-fort-worth", voice=QUICK_VOICE) as running:
        yield running


def inspect_headed(page, heading, name):
    expect(page.get_by_role("heading", level=1)).to_have_text(heading)
    inspect(page, name)


def test_the_sounder_is_set_on_an_accessible_page(desks):
    admin = desks.playing("admin")
    admin.goto("/sounder/")
    inspect_headed(admin, "Sounder", "sounder-unset")
    file = {"name": "chime.wav", "mimeType": "audio/wav", "buffer": chime(2)}
    admin.get_by_label("Sound file").set_input_files(file)
    press(admin, "Use this sounder")
    expect(admin.get_by_label("The sounder in use")).to_be_visible()
    inspect(admin, "sounder-set")


def test_a_new_token_is_shown_on_an_accessible_page(desks):
    admin = desks.signed_in("admin")
    admin.goto("/account/")
    admin.locator("#id_token_name").fill("Roster export")
    press(admin, "Make a token")
    inspect_headed(admin, "Copy your new API token", "new-token")


def test_a_refusal_is_accessible(desks):
    police = desks.playing("police")
    assert police.goto("/sounder/").status == 403
    inspect_headed(police, "That cannot be done", "refused")


def test_a_stale_form_is_explained_accessibly(desks):
    page = desks.stranger()
    page.context.clear_cookies()
    give_password(page, "police", "anything")
    inspect_headed(page, "That page was out of date", "stale-form")


def test_a_lock_out_is_explained_accessibly(desks, settings):
    page = desks.stranger()
    for _ in range(settings.AXES_FAILURE_LIMIT):
        with page.expect_navigation():
            give_password(page, "second_admin", "not the password")
    inspect_headed(page, "Too many wrong passwords", "locked-out")


def test_the_page_for_a_failure_is_accessible(desks):
    page = desks.stranger()
    page.set_content(render_to_string("500.html"))
    inspect_headed(page, "The portal failed", "failure")
