"""Rule 11, what is withheld stays withheld, and the coordinator's rewording."""

from datetime import timedelta

import pytest

from tests.support import judges
from tests.support.samples import withheld_in


def reword(portal, alert, **sections):
    return portal.post("coordinator", f"amber/cases/{alert['id']}/wording", sections=sections)


def test_an_alert_goes_out_without_waiting_and_without_the_withheld_sections(portal):
    alert = portal.send(portal.report(sections=()))
    read = portal.read(alert)
    assert "green jacket" in read["script"]
    assert (
        withheld_in(
            " ".join(
                [read["crawl"], *(script["text"] for script in read["scripts"]), judges.readable(portal.on_feed()[0])]
            )
        )
        == []
    )
    assert withheld_in(judges.words_of(portal.fetch(alert["case"]["public_url"]).decode())) == []
    assert withheld_in(judges.words_of(portal.browser("station").get("/stations/WFMF/").text)) == []


@pytest.mark.parametrize(("section", "said", "unsaid"), [("II", "abducted", "Toyota"), ("IV", "Toyota", "abducted")])
def test_each_sign_off_releases_its_own_section_only(portal, section, said, unsaid):
    script = portal.read(portal.report(sections=[section]))["script"]
    assert (said in script, unsaid in script) == (True, False)


@pytest.mark.parametrize(
    ("field", "typed", "kept"),
    [
        ("direction", "east on I-20 in a maroon Toyota", "traveling east on I-20."),
        ("direction", "east on I-20, plate 715-tqm", "traveling east on I-20."),
        ("place", "the park, where he was abducted", "vicinity of the park, traveling"),
        ("place", "the park with Morgan Nobody", "vicinity of the park, traveling"),
        ("place", "Morgan Street Park", "vicinity of Morgan Street Park"),
    ],
)
def test_a_withheld_fact_typed_into_another_field_is_withheld_too(portal, field, typed, kept):
    alert = portal.report(sections=(), last_seen={field: typed})
    assert kept in portal.read(alert)["script"]
    portal.sign_off(alert, "II")
    portal.sign_off(alert, "IV")
    assert typed in portal.read(alert)["script"]


@pytest.mark.parametrize(
    ("role", "section"), [("cid_commander", "II"), ("lsp_commander", "IV"), ("police", "II"), ("coordinator", "IV")]
)
def test_only_the_sections_own_commander_signs_it_off(portal, role, section):
    assert (
        portal.post(role, f"amber/cases/{portal.report(sections=())['id']}/sections", section=section).status_code
        == 403
    )


def test_the_coordinator_records_a_spoken_sign_off_with_the_commanders_name(portal):
    alert = portal.report(sections=())
    path = f"amber/cases/{alert['id']}/sections"
    assert portal.post("police", path, section="IV", commander="Major Mockup").status_code == 403
    case = portal.ok(portal.post("coordinator", path, section="iv", commander="Major Mockup"))
    assert case["sections"][3]["signed_off_by"] == "Major Mockup"
    assert "Toyota" in judges.readable(portal.fetch(portal.sent(portal.send(alert))[0]["cap_url"]))


def test_a_sign_off_changes_the_digest_but_keeps_the_call_back(portal):
    alert = portal.report(sections=())
    portal.call_back(alert)
    heard = portal.voiced(alert)["digest"]
    portal.sign_off(alert, "IV")
    assert [portal.try_approval(alert, digest=digest).status_code for digest in (heard, None)] == [409, 200]


def test_a_sign_off_does_not_carry_over_to_other_facts(portal):
    alert = portal.report()
    case = portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", suspects=[{"name": "Quinn Otherperson"}]))
    assert [section["released"] for section in case["sections"]] == [True, True, True, False, True]
    stale = portal.post("cid_commander", f"amber/cases/{alert['id']}/sections", section="IV", version=1)
    assert stale.status_code == 409


def test_a_late_sign_off_airs_only_once_it_is_approved(portal, clock):
    alert = portal.send(portal.report(sections=["II"]))
    portal.sign_off(alert, "IV")
    clock.shift(timedelta(minutes=20))
    portal.released(alert)
    assert not any("Toyota" in judges.readable(xml) for xml in portal.on_feed())
    assert b"Toyota" not in portal.fetch(alert["case"]["public_url"])
    portal.ok(portal.try_approval(alert))
    portal.released(alert)
    (update,) = portal.on_feed()
    assert (judges.cap_text(update, "msgType"), "Toyota" in judges.readable(update)) == ("Update", True)


def test_a_reworded_section_airs_and_its_day_still_changes_at_midnight(portal):
    alert = portal.report()
    portal.ok(reword(portal, alert, I="State Police need your help. Riley vanished in Ruston this afternoon"))
    today, tomorrow, *_ = (script["text"] for script in portal.read(alert)["scripts"])
    assert today.startswith("State Police need your help. Riley vanished in Ruston this afternoon. Local")
    assert "vanished in Ruston yesterday afternoon." in tomorrow
    assert "Riley vanished" in judges.readable(portal.fetch(portal.sent(portal.send(alert))[0]["cap_url"]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Look for a Camry.", "needs a sign-off"),
        ("The plate is 715TQM.", "needs a sign-off"),
        ("Riley was kidnapped.", "needs a sign-off"),
        ("Riley vanished today.", "changes at midnight"),
        ("Call 225-555-0100. " * 100, "seconds to read"),
    ],
)
def test_rewording_cannot_leak_go_stale_or_run_over(portal, text, words):
    refused = reword(portal, portal.report(sections=()), III=text)
    assert (refused.status_code, words in refused.json()["III"][0]) == (400, True)


def test_rewording_a_withheld_section_does_not_release_it(portal):
    alert = portal.report(sections=())
    portal.ok(reword(portal, alert, IV="Look for a Toyota."))
    assert "Toyota" not in portal.read(alert)["script"]
