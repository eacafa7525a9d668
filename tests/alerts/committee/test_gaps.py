"""A new install says what it lacks."""

import subprocess
from datetime import date

import pytest

from alerts.committee import gaps
from alerts.mail.models import Subscriber
from alerts.officials.models import Appointment, Official
from alerts.relay.models import Station
from easportal import doctor


@pytest.fixture
def complete(portal):
    Station.objects.update(phone="+12255550100")
    for key in ("media", "police"):
        Subscriber.objects.get_or_create(mailing_list=key, email="desk@example.org")


def found():
    return [gap.what for gap in gaps.current()]


def test_a_complete_install_is_not_nagged(complete, admin):
    assert found() == []
    assert "Still to set up" not in admin.get("/").text


def test_a_new_install_is_told_every_step_with_a_link(complete, admin):
    Appointment.objects.exclude(role="admin").delete()
    Station.objects.update(phone="")
    Subscriber.objects.all().delete()
    assert [what.split(".")[0] for what in found()][:7] == [
        "Nobody can request a general alert",
        "Nobody can approve a general alert",
        "Nobody can report a missing child",
        "Nobody can approve the AMBER Alert",
        "Nobody can sign off section II of the AMBER Alert",
        "Nobody can sign off section IV of the AMBER Alert",
        "There is no number to call for 37 primary or relay stations",
    ]
    page = admin.get("/").text
    assert page.count("Nobody is on the list") == 2
    assert {admin.get(gap.url).status_code for gap in gaps.current()} == {200}
    assert doctor._set_up()[0] == doctor.Grade.WARNING


@pytest.mark.parametrize(
    "lose",
    [
        lambda held: held.update(last_day=date(2026, 3, 3)),
        lambda held: held.update(first_day=date(2026, 3, 5)),
        lambda held: Official.objects.filter(appointments__in=held).update(is_active=False),
    ],
)
def test_a_role_that_nobody_holds_today_is_a_gap(complete, lose):
    lose(Appointment.objects.filter(role="coordinator"))
    assert found() == ["Nobody can approve the AMBER Alert. It takes the role AMBER Alert coordinator."]


def test_the_invitation_form_explains_the_roles(admin):
    assert "Report a missing child. In the areas that you tick. Events: amber." in admin.get("/officials/invite/").text


def test_a_stations_settings_give_the_fingerprint_as_openssl_does(admin):
    command = ["openssl", "x509", "-noout", "-fingerprint", "-sha256"]
    printed = subprocess.check_output(command, input=admin.get("/certificate.pem").text, text=True)
    assert printed.strip().partition("=")[2] in admin.get("/stations/WFMF/settings/").text
