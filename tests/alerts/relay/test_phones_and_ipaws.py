from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given
from hypothesis import settings as tries
from hypothesis import strategies as st

from alerts.activation import general
from alerts.activation.general_form import Typed
from alerts.cap import wea
from alerts.relay import keys, outbox, stations
from tests.support import judges


def for_phones(portal, alert):
    return [portal.fetch(row["cap_url"]) for row in portal.channels(alert) if row["medium"] == "phones"]


def test_a_phone_text_has_the_sender_what_happened_and_what_to_do(portal):
    assert portal.read(portal.request(areas=["022017"]))["phone_text"]["short"] == (
        "GOHSEP: A levee has failed (Caddo Parish). Move to higher ground."
    )
    assert portal.read(portal.report())["phone_text"]["short"] == (
        "AMBER Alert: child feared abducted, Ruston. Maroon Toyota Camry, LA 715 TQM. Call 911."
    )
    assert portal.read(portal.request(event="FFW"))["phone_text"] is None


@tries(max_examples=40, suppress_health_check=list(HealthCheck))
@given(*[st.text("Go north.[]{~é’", min_size=1, max_size=500)] * 2)
def test_a_draft_always_fits_a_phone(portal, situation, instructions):
    typed = Typed("EVI", ["022017"], 60, situation=situation, instructions=instructions).tidied()
    text = general.compose(portal.official("official"), typed).phone_text
    assert wea.faults(text["short"], 90) + wea.faults(text["long"], 360) == []
    assert (text["long"].startswith("GOHSEP: "), "Evacuate now" in text["short"]) == (True, False)


def test_phones_buzz_once_with_a_message_of_their_own(portal, clock):
    alert = portal.send(portal.report())
    clock.shift(timedelta(minutes=20))
    portal.released(alert)
    (xml,) = for_phones(portal, alert)
    assert (judges.cap_values(xml, "parameter", "BLOCKCHANNEL"), judges.schema_faults(xml)) == (["EAS", "NWEM"] * 2, "")
    assert judges.cap_values(xml, "parameter", "WEAHandling") == ["Amber"] * 2  # In English and in Spanish.
    assert ["CMAS" in judges.cap_values(each, "parameter", "BLOCKCHANNEL") for each in portal.on_feed()] == [True, True]
    portal.end(alert)
    assert [judges.cap_text(each, "msgType") for each in for_phones(portal, alert)] == ["Alert", "Cancel"]


@pytest.mark.parametrize("again", [False, True])
def test_an_update_buzzes_only_if_the_approver_chooses(portal, again):
    alert = portal.send(portal.report(sections=["II"]))
    portal.sign_off(alert, "IV")
    portal.ok(
        portal.post(
            "coordinator", f"alerts/{alert['id']}/approve", digest=portal.voiced(alert)["digest"], buzz_again=again
        )
    )
    portal.released(alert)
    assert [judges.cap_text(each, "msgType") for each in for_phones(portal, alert)] == ["Alert", *["Update"] * again]


def test_the_phone_text_is_part_of_what_is_approved_and_cannot_leak(portal):
    alert = portal.report(sections=())
    portal.call_back(alert)
    digest, path = portal.voiced(alert)["digest"], f"amber/cases/{alert['id']}/phone-text"
    for typed, field in (
        ({"short": "x" * 91}, "short"),
        ({"long": "Plate 715-TQM"}, "long"),
        ({"long_es": "Placa 715 TQM"}, "long_es"),
    ):
        assert list(portal.post("coordinator", path, **typed).json()) == [field]
    portal.ok(portal.post("coordinator", path, short_es="Alerta AMBER: niño desaparecido. Llame al 911."))
    assert portal.try_approval(alert, digest=digest).status_code == 409
    portal.ok(portal.try_approval(alert))
    portal.released(alert)
    assert judges.cap_values(for_phones(portal, alert)[0], "parameter", "CMAMtext")[1].endswith("Llame al 911.")


def test_what_ipaws_would_refuse_is_found_before_approval(portal, settings):
    settings.CAP_SENDER = "alerts desk@example.org"
    alert = portal.request()
    portal.call_back(alert)
    assert "IPAWS would refuse it" in portal.try_approval(alert).json()["detail"]


def test_ipaws_gets_each_message_once_and_its_answer_is_shown(portal, ipaws):
    alert = portal.send(portal.request())
    outbox.deliver_due()
    outbox.deliver_due()
    assert [(row["ipaws"], row["detail"]) for row in portal.channels(alert)] == [
        ("sent", "Broadcast stations (EAS): accepted."),
        ("sent", "Phones (WEA): accepted."),
    ]
    assert (len(ipaws.received), portal.troubles()) == (2, "")


def test_the_pages_warn_thirty_days_before_the_certificate_expires(portal, clock):
    clock.move_to(keys.signing_key().certificate.not_valid_after_utc - timedelta(days=30, minutes=1))
    assert portal.troubles() == ""
    clock.shift(timedelta(days=1))
    assert "The signing certificate expires in 29 days." in portal.troubles()


def test_the_board_names_the_primary_stations_to_telephone(portal, clock):
    type(stations.find("KRUF")).objects.filter(call_sign="KRUF").update(phone="+13185550170")
    alert = portal.send(portal.request(areas=["022017"]))
    portal.fetch(portal.feed_links(f"?pin={stations.find('KWKH').pin}")[0])

    def overdue():
        board = portal.ok(portal.get("official", f"alerts/{alert['id']}/stations"))
        return {row["station"] for row in board["stations"] if row["overdue"]}

    assert overdue() == set()
    clock.shift(timedelta(minutes=3))
    assert overdue() == {"KRUF", "KLTS", "KDAQ", "KEEL", "KXKS"}
    assert "(318) 555-0170" in portal.browser("official").get(f"/alerts/{alert['id']}/").text
