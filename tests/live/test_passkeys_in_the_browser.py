import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from tests.support.browser import accept_checks, inspect, press

DEVICE = {"protocol": "ctap2", "transport": "internal", "hasResidentKey": True, "hasUserVerification": True}


def test_a_passkey_leads_from_a_page_to_the_decision_and_approves_it(desks, demo, monkeypatch):
    monkeypatch.setattr(demo, "url", demo.url.replace("127.0.0.1", "localhost"))
    page = desks.signed_in("approver")
    device = page.context.new_cdp_session(page)
    device.send("WebAuthn.enable")
    named = device.send("WebAuthn.addVirtualAuthenticator", {"options": DEVICE | {"isUserVerified": True}})
    page.goto("/account/")
    page.get_by_label("Name of the new passkey").fill("Work phone")
    press(page, "Add a passkey")
    expect(page.get_by_role("button", name="Remove Work phone")).to_be_visible()
    page.goto("/account/paging/")
    press(page, "On duty for 12 hours")
    press(page, "Send me a test page")
    expect(page.get_by_text("Sent", exact=True)).to_be_visible()
    inspect(page, "own-paging")
    press(page, "Sign out")

    alert = demo.request()
    demo.call_back(alert)
    page.goto(f"/alerts/{alert['id']}/")
    device.send("WebAuthn.setUserVerified", named | {"isUserVerified": False})
    press(page, "Use a passkey")
    expect(page.get_by_text("No passkey was given")).to_be_visible()
    device.send("WebAuthn.setUserVerified", named | {"isUserVerified": True})
    with page.expect_request(lambda request: "answer=" in (request.post_data or "")) as answered:
        press(page, "Use a passkey")
    expect(page.get_by_role("heading", name="Hear it, then send it")).to_be_visible()
    assert not page.request.post(answered.value.url, form=answered.value.post_data_json).ok

    age_the_proof(demo)
    page.reload()
    press(page, "Use a passkey instead")
    expect(page.get_by_label("Code from your authenticator app")).to_have_count(0)
    accept_checks(page)
    press(page, "Send live")
    expect(page.get_by_text("Approved. It is going out.")).to_be_visible()

    page.goto("/account/")
    press(page, "Remove Work phone")
    press(page, "Use a passkey")
    expect(page.get_by_text("not one of yours")).to_be_visible()


def age_the_proof(demo):
    from django.core import signing

    signer = {"key": (demo.data / "secret-key").read_text(), "salt": "django.contrib.sessions.SessionStore"}
    with closing(sqlite3.connect(demo.data / "portal.sqlite3", timeout=30)) as database, database:
        for key, data in database.execute("SELECT session_key, session_data FROM django_session").fetchall():
            aged = signing.loads(data, **signer) | {"second_factor_proven_at": "2020-01-01T00:00:00+00:00"}
            database.execute(
                "UPDATE django_session SET session_data = ? WHERE session_key = ?", [signing.dumps(aged, **signer), key]
            )
