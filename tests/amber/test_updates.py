import re

import pytest
from bs4 import BeautifulSoup

from tests.support import judges, samples
from tests.support.samples import CHILD

CAMRY = {"color": "maroon", "make": "Toyota", "model": "Camry"}


def step(portal, role, alert, path, **body):
    return portal.ok(portal.post(role, f"amber/cases/{alert['id']}/{path}", **body))


def give_plate(portal, alert, plate="715 tqm"):
    alert["code"] = step(portal, "police", alert, "plate", plate=plate, state="LA")["callback_code"]


def test_what_was_approved_stays_until_the_new_plate_is_signed_off(portal):
    alert = portal.send(portal.report(vehicles=[CAMRY]))
    give_plate(portal, alert)
    page = judges.words_of(portal.browser("coordinator").get(f"/cases/{alert['id']}/").text)
    assert "Vehicle: plate Not given 715 TQM Needs sign-off" in page
    read = portal.read(portal.send(alert))
    for text in (read["script"], read["phone_text"]["long"]):
        assert ("Morgan Nobody" in text, "Camry" in text, "715 TQM" in text) == (True, True, False)

    portal.sign_off(alert, "IV")
    portal.ok(portal.try_approval(alert))
    read = portal.released(alert)
    assert read["script"].startswith("This is an update. The vehicle has Louisiana license plate 715 TQM.")
    assert ("update" in read["phone_text"]["long"], "715 TQM" in read["phone_text"]["short_es"]) == (True, True)


def test_the_coordinators_facts_wording_and_spanish_outlast_a_new_plate(portal):
    alert = portal.report(vehicles=[CAMRY], children=[CHILD | {"clothing": "a gingham dress"}])
    step(portal, "coordinator", alert, "facts", facts={"vehicles.0.color": "dark red"})
    step(portal, "coordinator", alert, "facts", spanish={"children.0.clothing": "vestido bordado"})
    step(portal, "coordinator", alert, "wording", sections={"IV": "Watch for Morgan Nobody in a dark red Camry."})
    give_plate(portal, portal.send(alert))
    portal.sign_off(alert, "IV")
    read = portal.read(portal.send(alert))
    assert (
        "Watch for Morgan Nobody in a dark red Camry. The vehicle has Louisiana license plate 715 TQM."
        in read["script"]
    )
    assert ("dark red" in read["phone_text"]["long"], "bordado" in read["phone_text"]["long_es"]) == (True, True)


def test_wording_that_a_corrected_fact_makes_wrong_is_set_aside_and_shown(portal):
    alert = portal.report()
    step(portal, "coordinator", alert, "wording", sections={"IV": "Watch for Morgan Nobody, plate 715 TQM."})
    give_plate(portal, portal.send(alert), "751 TQM")
    portal.sign_off(alert, "IV")
    read = portal.read(alert)
    assert ("The plate is corrected" in read["script"], "715" in read["script"]) == (True, False)
    assert [check["key"] for check in read["checks"] if "Watch for Morgan" in check["text"]] == ["wording_outdated"]


def test_a_suspect_whom_police_have_cleared_leaves_the_air_with_no_sign_off(portal):
    alert = portal.send(portal.report())
    alert["code"] = portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", suspects=[]))["callback_code"]
    read = portal.read(portal.send(alert))
    assert ("Morgan" in f"{read['script']}{read['phone_text']}", "715 TQM" in read["script"]) == (False, True)


def change(portal, alert, **parts):
    alert["code"] = portal.ok(portal.patch("police", f"amber/cases/{alert['id']}", **parts))["callback_code"]


def test_a_section_that_is_held_over_says_nothing_of_a_child_who_is_new(portal):
    alert = portal.send(portal.report())
    change(portal, alert, children=[CHILD, CHILD | {"first_name": "Avery"}])
    read = portal.read(alert)
    for words in (
        "Riley and Avery Example were last",
        "Police Riley Example may have been abducted",
        "Riley may be with",
    ):
        assert words in read["script"]
    assert "2 children missing" in read["phone_text"]["short"]


def test_a_plate_leaves_with_its_vehicle_when_the_line_is_typed_anew(portal):
    alert = portal.report(vehicles=[{"description": "MAR TOYT CAMRY"}])
    give_plate(portal, alert)
    (typed,) = portal.ok(portal.get("police", f"amber/cases/{alert['id']}"))["report"]["vehicles"]
    change(portal, alert, vehicles=[typed | {"description": "wht Ford F150 TX tag RTK-9921"}])
    portal.sign_off(alert, "IV")
    assert "a white Ford F-150 with Texas license plate RTK-9921" in portal.read(alert)["script"]


def test_a_corrected_plate_buzzes_phones_again_unless_the_approver_says_not_to(portal):
    alert = portal.send(portal.report())
    give_plate(portal, alert, "751 TQM")
    portal.sign_off(alert, "IV")
    page = portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    assert ('name="buzz_again" checked' in page, "Phones were told &quot;715 TQM" in page) == (True, True)


def test_an_update_that_would_tell_the_public_nothing_says_so(portal):
    alert = portal.send(portal.report(sections=["II"], vehicles=[CAMRY]))
    give_plate(portal, alert)
    assert "nothing new" in str(portal.read(alert)["checks"])


def test_a_mended_garment_stays_when_police_change_another(portal):
    alert = portal.report(children=[CHILD | {"clothing": "pink hoodie, white shoes"}])
    step(portal, "coordinator", alert, "facts", facts={"children.0.clothing": "a purple hoodie; white shoes"})
    change(portal, alert, children=[CHILD | {"clothing": "pink hoodie, red boots"}])
    assert "wearing a purple hoodie and red boots" in portal.read(alert)["script"]


def test_a_corrected_time_is_announced(portal):
    alert = portal.send(portal.report())
    change(portal, alert, last_seen=samples.report(last_seen={"at": "2026-03-04T13:00"})["last_seen"])
    assert "new information on the last sighting" in portal.read(alert)["script"]


def test_a_need_that_was_kept_back_stays_back_when_police_add_another(portal):
    alert = portal.report(children=[CHILD | {"medical_need": "leukemia"}])
    step(portal, "coordinator", alert, "facts", facts={"children.0.medical_need": ""})
    change(portal, alert, children=[CHILD | {"medical_need": "leukemia, needs insulin"}])
    assert ["leukemia" in portal.read(alert)["script"], "insulin" in portal.read(alert)["script"]] == [False, True]


@pytest.mark.parametrize(
    ("vehicles", "mended"),
    [
        ([], {"vehicles.0.make": "Toyota"}),
        ([{"description": "MAR TOYT CAMRY LA 751 TQM"}], {}),
        ([CAMRY | {"plate": "715 tqm", "state": "LA"}], {"vehicles.0.plate": "751 TQM"}),
    ],
)
def test_the_plate_form_gives_the_vehicle_its_plate_wherever_the_vehicle_came_from(portal, vehicles, mended):
    alert = portal.report(vehicles=vehicles)
    step(portal, "coordinator", alert, "facts", facts=mended)
    portal.sign_off(alert, "IV")
    give_plate(portal, portal.send(alert))
    assert portal.sign_off(alert, "IV")["leftovers"] == []
    assert re.search("Toyota[ A-Za-z]*, LA (?:plate )?715 TQM", portal.read(alert)["phone_text"]["long"])


@pytest.mark.parametrize(
    ("kind", "shows", "parts"),
    [
        ("child", "Jayden Example", {"children": [CHILD | {"first_name": "Kayden"}]}),
        ("suspect", "Morgan Nobody", {"suspects": [{"name": "Jordan Other", "description": "a tall woman"}]}),
        ("suspect", "", {"suspects": []}),
        ("vehicle", "", {"vehicles": [{"color": "white", "make": "Ford", "model": "Focus"}]}),
    ],
)
def test_a_photo_leaves_with_its_row_and_never_passes_to_another(portal, kind, shows, parts):
    alert = portal.report(children=[CHILD | {"first_name": name} for name in ("Jayden", "Kayden")])
    named = {"shows": shows} if shows else {}
    photo = portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo(), kind=kind, **named)
    url = portal.send(alert)["case"]["public_url"]
    assert photo.json()["id"].encode() in portal.fetch(url)
    change(portal, alert, **parts)
    for section in ("II", "IV"):
        portal.sign_off(alert, section)
    portal.send(alert)
    assert photo.json()["id"].encode() not in portal.fetch(url)


def test_a_form_opened_before_a_correction_proposes_only_what_was_changed_on_it(portal):
    alert, police = portal.report(), portal.browser("police")
    url = f"/cases/{alert['id']}/change/"
    form = BeautifulSoup(police.get(url).text, "lxml").select_one("#report")
    boxes = form.select("input[name]:not([type=radio], [type=file]), input[checked]")
    opened = {each["name"]: each.get("value", "") for each in boxes} | {"last_seen-area": "022061"}
    opened |= {each["name"]: each.text.strip() for each in form.select("textarea")}
    corrected = [samples.report()["vehicles"][0] | {"plate": "751 TQM"}]
    portal.ok(portal.patch("desk", f"amber/cases/{alert['id']}", vehicles=corrected, received={"by": "phone"}))
    police.post(url, opened | {"children-0-hair": "brown", "signature": "Pat Placeholder", "action": "send"})
    report = portal.ok(portal.get("police", f"amber/cases/{alert['id']}"))["report"]
    assert (report["vehicles"][0]["plate"], report["children"][0]["hair"]) == ("751 TQM", "brown")


def test_a_late_photo_waits_for_publish_whatever_else_is_approved(portal):
    alert = portal.send(portal.report(sections=["II"]))
    photo = portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo()).json()["id"]
    portal.sign_off(alert, "IV")
    portal.ok(portal.try_approval(alert))
    assert photo.encode() not in portal.fetch(alert["case"]["public_url"])
    step(portal, "coordinator", alert, "attachments/publish", attachment=photo)
    assert photo.encode() in portal.fetch(alert["case"]["public_url"])


def test_a_suspects_photo_can_be_signed_off_with_no_words_about_them(portal):
    alert = portal.report(sections=["II"], suspects=[], vehicles=[])
    path = f"amber/cases/{alert['id']}/attachments"
    photo = portal.upload("police", path, file=samples.photo(), kind="suspect").json()["id"]
    assert "Release section IV" in portal.browser("cid_commander").get(f"/cases/{alert['id']}/").text
    portal.sign_off(alert, "IV")
    assert photo.encode() in portal.fetch(portal.send(alert)["case"]["public_url"])


def test_found_asks_the_coordinator_and_ends_nothing(portal):
    alert = portal.send(portal.report())
    assert portal.post("cid_commander", f"amber/cases/{alert['id']}/found").status_code == 403
    assert step(portal, "police", alert, "found")["found"]
    assert portal.read(alert)["state"] == "live"
    assert "found" in judges.words_of(portal.browser("coordinator").get("/", follow=True).text)
    assert not step(portal, "police", alert, "found", found=False)["found"]


@pytest.mark.parametrize("found", [True, False])
def test_an_all_clear_says_which_case_and_found_only_if_so(portal, found):
    portal.send(portal.report(children=[CHILD | {"first_name": "Rowan"}]))
    alert = portal.send(portal.report())
    if found:
        step(portal, "police", alert, "found")
    portal.end(alert)
    said = judges.readable(portal.on_feed()[-1])
    assert ("Riley Example" in said, "Rowan" in said, "Any other AMBER Alert" in said) == (True, False, True)
    assert ("has been found" in said) == found


def test_police_can_ask_for_an_advisory_and_the_coordinator_reads_its_mail_first(portal, smtp):
    alert = portal.report(sections=(), kind="advisory", abducted=False, children=[CHILD | {"medical_need": "insulin"}])
    portal.call_back(alert)
    page = portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    assert ("Send live AMBER Alert" in page, portal.try_approval(alert).status_code) == (False, 409)
    preview = portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/advisory/preview"))
    step(portal, "coordinator", alert, "advisory", reason="A runaway in danger.")
    portal.mail()
    assert (smtp.received[0]["Subject"].startswith(preview["subject"]), "insulin" in preview["text"]) == (True, True)
    assert judges.mail_text(smtp.received[0]).split() == preview["text"].split()


def test_found_can_be_reported_while_an_advisory_is_out_and_a_change_waits(portal):
    alert = portal.report(sections=())
    assert portal.post("police", f"amber/cases/{alert['id']}/found").status_code == 409
    portal.call_back(alert)
    portal.step_up("coordinator")
    step(portal, "coordinator", alert, "advisory", reason="No witness.")
    give_plate(portal, alert, "751 TQM")
    assert step(portal, "police", alert, "found")["found"]
