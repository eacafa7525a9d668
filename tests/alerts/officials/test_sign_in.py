import re
from base64 import b32decode
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django_otp.oath import totp

from alerts.officials import accounts, sessions
from alerts.officials.models import ApiToken

PASSWORD = "three unrelated words"


def give_password(client, username, password, **query):
    return client.post("/sign-in/", {"username": username, "password": password, **query}, follow=True)


@pytest.fixture
def enrolled(portal):
    """A new official's recovery codes, from enrolling through the pages."""
    accounts.add_official(
        "Test", "newcomer", PASSWORD, name="New Comer", agency="GOHSEP", role="official", phone="2255550199"
    )
    client = Client()
    page = give_password(client, "newcomer", PASSWORD).text
    assert 'src="data:image/svg+xml' in page
    secret = re.search(r'id="secret">(\w+)', page)[1]
    assert "not right" in client.post("/sign-in/code/", {"otp": "000000"}).text
    page = client.post("/sign-in/code/", {"otp": f"{totp(b32decode(secret)):06}"}).text
    assert client.get("/").status_code == 200
    return re.findall(r"<code>(\w{4}-\w{4})</code>", page)


def test_a_password_alone_opens_nothing(portal, client):
    alert = portal.send(portal.request())
    give_password(client, "approver", portal.accounts["approver"]["password"])
    assert client.get("/").status_code == 302
    assert client.get(portal.sent(alert)[0]["audio_url"]).status_code == 401


def test_an_enrolled_account_cannot_be_enrolled_again_with_its_password(portal, client):
    assert "secret" not in give_password(client, "approver", portal.accounts["approver"]["password"]).text


def test_a_username_and_a_code_work_as_people_type_them(portal, client):
    give_password(client, " Approver ", portal.accounts["approver"]["password"])
    otp = portal.otp("approver")
    assert client.post("/sign-in/code/?next=/alerts/", {"otp": f" {otp[:3]} {otp[3:]}"}).url == "/alerts/"


def test_sign_in_never_leads_to_another_site(portal, client):
    give_password(client, "approver", portal.accounts["approver"]["password"])
    assert client.post("/sign-in/code/?next=//example.org/", {"otp": portal.otp("approver")}).url == "/"


def test_a_recovery_code_works_once(enrolled):
    assert len(set(enrolled)) == 10
    answers = []
    for client in (Client(), Client()):
        give_password(client, "newcomer", PASSWORD)
        answers.append(client.post("/sign-in/code/", {"otp": enrolled[0].upper()}).status_code)
    assert answers == [302, 200]


def test_five_wrong_passwords_lock_the_account_for_15_minutes(portal, client, clock):
    right = portal.accounts["official"]["password"]
    for spelling in ("official", "Official", "OFFICIAL", " official", "official"):
        give_password(client, spelling, "wrong")
    assert "Too many wrong passwords" in give_password(client, "official", right).text
    clock.shift(timedelta(minutes=16))
    assert "Enter your code" in give_password(client, "official", right).text


def test_five_wrong_codes_lock_the_second_factor_until_it_is_lifted(portal):
    assert [portal.post("approver", "step-up", otp="000000").status_code for _ in range(5)] == [400] * 5
    locked = portal.post("approver", "step-up", otp=portal.otp("approver"))
    assert (locked.status_code, "15 minutes" in locked.json()["detail"]) == (403, True)
    accounts.unlock("Test", portal.official("approver"))
    assert portal.post("approver", "step-up", otp=portal.otp("approver")).status_code == 200


def test_a_code_works_once(portal):
    otp = portal.otp("approver")
    assert [portal.post("approver", "step-up", otp=otp).status_code for _ in range(2)] == [200, 400]


def test_suspension_stops_sessions_and_tokens_at_once(portal):
    browser = portal.browser("official")
    accounts.suspend("Test", portal.official("official"))
    assert (browser.get("/").status_code, portal.get("official", "me").status_code) == (302, 401)


def test_a_token_is_stored_hashed_and_expires(portal, clock):
    assert not ApiToken.objects.filter(sha256=portal.accounts["official"]["token"]).exists()
    assert portal.get("official", "me").status_code == 200
    clock.shift(timedelta(days=3651))
    assert portal.get("official", "me").status_code == 401


def test_a_changed_password_signs_other_browsers_out(portal):
    here, elsewhere = portal.browser("official"), portal.browser("official")
    fields = {
        "old_password": portal.accounts["official"]["password"],
        "new_password1": PASSWORD,
        "new_password2": PASSWORD,
    }
    assert "password is changed" in here.post("/account/", {"action": "password", **fields}, follow=True).text
    assert elsewhere.get("/").status_code == 302


def test_expired_sessions_are_forgotten_and_live_ones_kept(portal, clock):
    give_password(Client(), "approver", portal.accounts["approver"]["password"])
    sessions.forget_expired()
    assert Session.objects.count() == 1
    clock.shift(timedelta(days=1))
    sessions.forget_expired()
    assert Session.objects.count() == 0
