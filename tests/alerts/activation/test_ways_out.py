"""Every state has a way out, and one person changes nothing."""

from datetime import timedelta

import pytest

from alerts.activation import schedule, visibility
from alerts.activation.models import Pronunciation
from alerts.committee import suspension
from alerts.officials.models import Appointment
from tests.support import judges, samples

CALCASIEU, CADDO = "022019", "022017"
KEYED_NCIC = {"ncic_number": "M123456789", "received": samples.FAXED}


def respell(portal, alert, word, respelling, **more):
    return portal.post("approver", f"alerts/{alert['id']}/pronunciations", word=word, respelling=respelling, **more)


def change_case(portal, alert, role="police", **changes):
    return portal.ok(portal.patch(role, f"amber/cases/{alert['id']}", **changes))


def page(portal, role, alert):
    return judges.words_of(portal.browser(role).get(f"/alerts/{alert['id']}/", follow=True).text)


@pytest.mark.parametrize(
    ("typed", "word", "respelling"),
    [
        ("Please leave now.", "leave now", "stay home"),
        ("Do not return to Cameron.", "return to Cameron", "ri-TURN too KAM-run"),
        ("LEAVE NOW.", "now", "NOT"),
        ("The water is undrinkable.", "undrinkable", "un-DRINK-uh-bul"),
        ("Leave Geismar.", "Geis", "GYS"),
        ("Leave Geismar.", "Geismar", "gon-ZAH-les"),
    ],
)
def test_an_approver_cannot_change_what_a_live_alert_says_by_respelling_it(portal, typed, word, respelling):
    alert = portal.send(portal.request(instructions=typed))
    assert (respell(portal, alert, word, respelling).status_code, portal.read(alert)["state"]) == (400, "live")


def test_the_approver_sees_every_respelling_in_use(portal):
    alert = portal.request(areas=[CALCASIEU], situation="The levee at Geismar has failed.")
    portal.ok(respell(portal, alert, "Geismar", "GYS-mar"))
    assert portal.voiced(alert)["respellings"] == {"calcasieu": "KAL-kuh-shoo", "geismar": "GYS-mar"}
    assert "Geismar as GYS-mar" in page(portal, "approver", alert)


def test_a_respelling_kept_in_a_drill_stays_out_of_real_alerts(portal):
    words = {"situation": "The levee at Zyxel has failed."}
    portal.ok(respell(portal, portal.request(drill=True, **words), "Zyxel", "ZIK-sul", keep=True))
    assert [portal.read(portal.request(drill=each, **words))["respellings"].get("zyxel") for each in (False, True)] == [
        None,
        "ZIK-sul",
    ]
    portal.ok(respell(portal, portal.request(**words), "Zyxel", "zy-ZEL", keep=True))
    portal.ok(respell(portal, portal.request(drill=True, **words), "Zyxel", "ZAK-sul", keep=True))
    assert portal.read(portal.request(**words))["respellings"]["zyxel"] == "zy-ZEL"


def test_a_saved_respelling_that_changes_a_meaning_is_shown_and_never_used(portal):
    Pronunciation.objects.create(word="higher", respelling="LOH-er")
    assert "higher" not in portal.read(portal.request())["respellings"]
    assert "Not used" in portal.browser("approver").get("/pronunciations/").text


@pytest.mark.parametrize("is_update", [False, True])
@pytest.mark.parametrize(("minutes", "status"), [(59, 200), (61, 409)])
def test_a_call_back_lapses_and_a_new_one_mends_that(portal, clock, is_update, minutes, status):
    alert = portal.request(valid_minutes=360)
    if is_update:
        portal.propose(portal.send(alert), instructions="Go north.")
    portal.call_back(alert)
    clock.shift(timedelta(minutes=minutes))
    assert portal.try_approval(alert).status_code == status
    if status == 409:
        assert [each.action for each in visibility.summonses(portal.official("official"))] == ["Get a new code"]
        assert "too old to count" in page(portal, "approver", alert)
        alert["code"] = portal.ok(portal.post("official", f"alerts/{alert['id']}/submit"))["callback_code"]
        assert portal.read(portal.send(alert))["state"] == "live"


def test_a_keyed_in_report_whose_call_back_lapsed_is_simply_called_again(portal, clock):
    case = portal.ok(portal.post("desk", "amber/cases", **samples.report(received=samples.FAXED)))
    alert, path = {"id": case["alert"], "decider": "coordinator"}, f"alerts/{case['alert']}/callback"
    portal.ok(portal.post("coordinator", path, answered_by="Sergeant Sample"))
    clock.shift(timedelta(hours=2))
    assert portal.try_approval(alert).status_code == 409
    portal.ok(portal.post("coordinator", path, answered_by="Corporal Example"))
    assert portal.ok(portal.try_approval(alert))["callback"]["answered_by"] == "Corporal Example"


def test_a_late_sign_off_needs_no_new_call_back_however_late(portal, clock):
    alert = portal.send(portal.report(sections=["II"]))
    clock.shift(timedelta(days=3))
    portal.sign_off(alert, "IV")
    assert portal.try_approval(alert).status_code == 200


def test_a_waiting_update_does_not_keep_an_alert_from_expiring_and_its_words_are_not_lost(portal, clock):
    alert = portal.send(portal.request(valid_minutes=15))
    portal.propose(alert, instructions="Go north on Highway 27.")
    portal.call_back(alert)
    clock.shift(timedelta(minutes=16))
    schedule.expire_finished()
    assert (portal.read(alert)["state"], portal.try_approval(alert).status_code) == ("expired", 409)
    assert "Request a new alert with those words" in page(portal, "official", alert)
    offered = {
        role: portal.browser(role).get(f"/alerts/new/?like={alert['id']}").text for role in ("official", "approver")
    }
    assert ["Highway 27" in text for text in offered.values()] == [True, False]


def test_a_case_can_end_with_nothing_on_the_air(portal, smtp, html_for_pdf):
    alert = portal.send(portal.report())
    portal.mail()
    portal.browser("coordinator").post(f"/cases/{alert['id']}/", {"action": "silent"})
    assert (portal.released(alert)["state"], len(portal.sent(alert))) == ("ended", 1)
    assert [judges.cap_text(xml, "msgType") for xml in portal.on_feed()] == ["Cancel"]
    portal.mail()
    said = judges.mail_text(smtp.to("newsroom@example.org")[-1])
    assert ("does not mean that anyone has been found" in said, "no longer needed" in said) == (True, False)


def test_a_requester_takes_back_an_update(portal):
    alert = portal.send(portal.request())
    before, path = portal.read(alert), f"alerts/{alert['id']}/withdraw"
    portal.propose(alert, instructions="Go north.")
    assert "Withdraw the update" in page(portal, "official", alert)
    assert [portal.post(role, path).status_code for role in ("approver", "official", "official")] == [403, 200, 409]
    assert portal.released(alert) == before


@pytest.mark.parametrize("how", ["withdraw", "decline", "suspend"])
@pytest.mark.parametrize("order", ["signed, changed", "changed, signed"])
def test_a_sign_off_outlasts_a_change_that_is_dropped(portal, how, order):
    alert = portal.send(portal.report(sections=["II"]))
    for step in order.split(", "):
        if step == "signed":
            portal.sign_off(alert, "IV")
        else:
            change_case(portal, alert, children=[samples.CHILD | {"hair": "purple"}])
    if how == "withdraw":
        portal.ok(portal.post("police", f"alerts/{alert['id']}/withdraw"))
    elif how == "decline":
        portal.ok(portal.post("coordinator", f"alerts/{alert['id']}/decline", reason="Not confirmed."))
    else:
        suspension.suspend(portal.official("admin"), portal.official("police"))
    script = portal.ok(portal.try_approval(alert))["script"]
    assert ("715 TQM" in script, "purple" in script) == (True, False)


def test_a_sign_off_on_facts_that_are_dropped_goes_with_them(portal):
    alert = portal.send(portal.report(sections=["II"]))
    change_case(portal, alert, vehicles=[{"make": "Ford", "plate": "999 ZZZ"}])
    portal.sign_off(alert, "IV")
    left = portal.ok(portal.post("police", f"alerts/{alert['id']}/withdraw"))
    assert (left["state"], "TQM" in left["script"], "ZZZ" in left["script"]) == ("live", False, False)


@pytest.mark.parametrize(("suspended", "state"), [("police", "updating"), ("cid_commander", "live")])
def test_a_late_sign_off_is_lost_only_with_its_own_commander(portal, suspended, state):
    alert = portal.send(portal.report(sections=["II"]))
    portal.sign_off(alert, "IV")
    assert portal.post("police", f"alerts/{alert['id']}/withdraw").status_code == 409
    suspension.suspend(portal.official("admin"), portal.official(suspended))
    assert portal.read(alert)["state"] == state


def test_a_coordinator_who_keys_in_a_change_can_do_all_but_approve_it(portal, clock):
    alert = portal.send(portal.report())
    path = f"alerts/{alert['id']}"
    change_case(portal, alert, "coordinator", **KEYED_NCIC)
    clock.shift(60)
    assert portal.post("coordinator", f"{path}/callback", answered_by="Sergeant Sample").status_code == 403
    portal.ok(portal.post("designee", f"{path}/callback", answered_by="Sergeant Sample"))
    assert portal.try_approval(alert).status_code == 403
    for step, body in (("send-now", {}), ("extend", {"minutes": 60}), ("decline", {"reason": "It can wait."})):
        portal.ok(portal.post("coordinator", f"{path}/{step}", **body))
    alert["code"] = change_case(portal, alert, children=[samples.CHILD | {"hair": "black"}])["callback_code"]
    assert "black hair" in portal.read(portal.send(alert))["script"]


def test_a_coordinators_change_stays_theirs_when_others_add_to_it(portal):
    alert = portal.send(portal.report(sections=["II"]))
    change_case(portal, alert, "coordinator", **KEYED_NCIC)
    portal.sign_off(alert, "IV")
    alert["code"] = change_case(portal, alert, witnesses="Two people saw it.")["callback_code"]
    portal.call_back(alert | {"decider": "designee"})
    assert [portal.try_approval(alert, role).status_code for role in ("coordinator", "designee")] == [403, 200]


def test_the_right_to_end_an_alert_follows_what_was_approved(portal):
    alert = portal.send(portal.request(areas=[CALCASIEU]))
    portal.propose(alert, areas=["022000"])
    assert portal.post("parish_official", f"alerts/{alert['id']}/end", reason="resolved").status_code == 200


def test_a_double_click_extends_once(portal, clock):
    alert = portal.send(portal.report())
    counts = []
    for seconds in (0, 1, 30):
        clock.shift(seconds)
        portal.ok(portal.post("coordinator", f"alerts/{alert['id']}/extend", minutes=60))
        counts.append(len(portal.states(alert)))
    assert counts == [16, 16, 18]


@pytest.mark.parametrize("role", ["parish_official", "second_approver"])
def test_someone_with_no_part_in_an_alert_sees_only_what_aired(portal, role):
    Appointment.objects.filter(official__username="second_approver").update(areas=[CALCASIEU])
    outsider = portal.official("second_approver")
    outsider.agency = portal.official("parish_official").agency
    outsider.save()
    alert = portal.send(portal.request(areas=[CADDO]))
    portal.propose(alert, areas=[CADDO, "022015"], instructions="Go to Secretville.")
    waiting, browser, path = portal.voiced(alert), portal.browser(role), f"alerts/{alert['id']}"
    seen = [judges.words_of(browser.get(url).text) for url in ("/", "/alerts/", f"/{path}/")]
    seen += [portal.get(role, url).text for url in ("alerts", path, f"{path}/record")]
    hidden = ("Secretville", "Bossier Parishes", "022015", "555-0101", "5550101", "updating", "Changed the request")
    assert [word for word in hidden for text in seen if word in text] == []
    assert "Move to higher ground" in portal.ok(portal.get(role, path))["script"]
    assert portal.http("GET", waiting["scripts"][0]["voice_url"], role).status_code == 404
    assert portal.read(alert) == waiting


def test_every_text_of_a_drill_is_marked(portal):
    case = portal.ok(portal.http("POST", "/api/v1/amber/cases/?drill=true", "police", samples.report()))
    alert = {"id": case["alert"], "code": case["callback_code"], "decider": "coordinator"}
    portal.sign_off(alert, "IV")
    read = portal.read(portal.send(alert))
    outputs = portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/outputs"))
    texts = [*outputs.values(), *read["phone_text"].values(), *read["phone_correction"].values(), read["crawl"]]
    assert [text for text in filter(None, texts) if "drill" not in str(text).lower()] == []
    assert outputs["sign"][0] == ["THIS IS A DRILL", "AMBER ALERT", "DO NOT POST"]
