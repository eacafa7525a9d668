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
    alert = portal.report(vehicles=[CAMRY], children=[CHILD | {"clothing": "a smocked dress"}])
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
