from datetime import datetime, timedelta

import pytest
from django.utils import timezone

from alerts.officials.models import Appointment
from alerts.plans import loader
from amber.views import attention
from easportal.demo import cast
from tests.support import samples


@pytest.fixture
def california(under):
    return under("california")


def test_the_58_counties_have_their_codes():
    areas = loader.load("california").geography.areas
    assert sorted(areas) == [f"006{number:03}" for number in range(1, 116, 2)]
    assert [areas[code] for code in ("006001", "006037", "006115")] == ["Alameda", "Los Angeles", "Yuba"]


def test_the_criteria_of_government_code_8594(california):
    assert [california.unmet(17), california.unmet(18), california.unmet(30, disability=True)] == [[], ["age"], []]
    assert california.unmet(abducted=False) == ["abducted"]
    assert california.unmet(children=[{"age_years": 7}], suspects=[], vehicles=[]) == ["information"]
    assert california.unmet(custody_dispute=True) == []
    assert california.unmet(custody_dispute=True, imminent_danger=False) == ["danger", "custody"]


def test_an_activation_is_local_and_only_the_highway_patrol_makes_it_statewide(california):
    Appointment.objects.filter(role="local_activator").update(areas=["006019", "006039"])
    alert = california.report(area="006019")
    assert alert["case"]["areas"] == ["006019"]
    california.ok(california.choose_areas(alert, "006019", "006039", role="local_activator"))
    assert california.choose_areas(alert, "006000", role="local_activator").status_code == 403
    california.ok(california.choose_areas(alert, "006000"))
    assert california.post("local_activator", f"alerts/{alert['id']}/callback", code=alert["code"]).status_code == 403
    assert california.headers(california.send(alert))[0].startswith("ZCZC-CIV-CAE-006000+")


def test_the_area_follows_a_new_sighting_but_never_leaves_those_who_heard_it(california):
    def sighted_in(code):
        seen = samples.report({"area": code})["last_seen"]
        return california.ok(california.patch("police", f"amber/cases/{alert['id']}", last_seen=seen))

    alert = california.report(area="006019")
    moved = sighted_in("006039")
    assert moved["areas"] == ["006039"]
    california.send(alert | {"code": moved["callback_code"]})
    assert sighted_in("006047")["areas"] == ["006039", "006047"]


def test_the_duties_of_penal_code_14205_are_for_a_child_under_16_or_at_risk(california):
    def duties(age, **facts):
        child = samples.CHILD | {"age_years": age}
        return list(california.duties(california.report(children=[child], imminent_danger=False, **facts)))

    assert duties(15) == duties(16, at_risk=True) == ["look_out", "attorney_general"]
    assert duties(16) == []


def test_the_four_hour_clock_runs_from_the_acceptance_of_the_report_until_it_is_done(california, clock):
    accepted = timezone.now() - timedelta(minutes=30, seconds=-30)
    alert, police = california.report(accepted_at=accepted.isoformat()), california.official("police")
    assert datetime.fromisoformat(california.duties(alert)["attorney_general"]["due_at"]) == accepted + timedelta(
        hours=4
    )
    assert "3 hours 30 minutes left" in california.browser("police").get(f"/cases/{alert['id']}/").text
    assert attention.summonses(police) == []
    clock.shift(timedelta(hours=3, minutes=41))
    assert [summons.detail for summons in attention.summonses(police)] == ["10 minutes overdue"]

    path = f"amber/cases/{alert['id']}/duties"
    assert california.post("cid_commander", path, duty="attorney_general").status_code == 403
    assert california.post("police", path, duty="no_such_step").status_code == 400
    for role in ("police", "coordinator"):
        california.ok(california.post(role, path, duty="attorney_general", note="Entered."))
    done = california.duties(alert)["attorney_general"]
    assert (done["done_by"], done["is_late"], done["note"]) == ("Pat Placeholder", True, "Entered.")
    assert attention.summonses(police) == []


def test_the_form_asks_what_the_plan_uses_and_keeps_it_through_a_change(california):
    browser = california.browser("police")
    form = browser.get("/cases/new/").text
    assert [f'name="{name}"' in form for name in ("disability", "tip_line", "runaway", "media_contact")] == [
        True,
        True,
        False,
        False,
    ]
    typed = {**cast.listed()["report"], "last_seen-date": "today", "last_seen-at": "1200", "action": "send"}
    typed |= {"disability": "yes", "tip_line": "916 555 0199", "submission": "one"}
    unsure = browser.post("/cases/new/", typed | {"accepted_at": "11 pm", "submission": "two"}, follow=True)
    assert "cannot be read as a past time" in unsure.text
    page = browser.post("/cases/new/", typed | {"accepted_at": "12:30 pm"}).url
    assert "4:30 PM" in browser.get(page).text
    change = browser.get(f"{page}change/").text
    assert "12:30 PM" in change
    assert "555-0199" in change
