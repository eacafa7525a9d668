import re
from datetime import timedelta

import pytest
from django.db import transaction
from django.test import Client
from django.utils import timezone
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from alerts.activation.models import Alert, Voice
from alerts.audit import blobs
from alerts.mail.models import Letter
from alerts.plans.amber import SIGN_WIDTH
from alerts.relay.models import Station
from alerts.web import site
from amber.facts.sheet import Car, Plate
from amber.outputs import notices
from amber.views import public
from amber.wording import short_texts
from tests.support import judges, samples
from tests.support.samples import CHILD


def outputs(portal, alert):
    return portal.ok(portal.get("coordinator", f"amber/cases/{alert['id']}/outputs"))


def pdf(portal, alert, name):
    return portal.fetch(f"/api/v1/amber/cases/{alert['id']}/{name}.pdf", "coordinator")


def test_the_public_page_has_a_link_preview_and_loses_the_child_at_once(portal, html_for_pdf):
    alert, crowd = portal.report(), Client()
    portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo())
    url = alert["case"]["public_url"]
    assert (crowd.get(url).status_code, "Riley" in crowd.get("/amber/").text) == (404, False)
    portal.send(alert)
    page = crowd.get(url)
    image = re.search(r'property="og:image" content="(.*?)"', page.text)[1]
    addresses = [url, "/amber/", image, f"{url}poster.pdf"]
    assert [crowd.get(each).status_code for each in addresses] == [200] * 4
    assert ('og:title" content="AMBER Alert: Riley Example"' in page.text, page.cookies, "<script" in page.text) == (
        True,
        {},
        False,
    )

    portal.ok(portal.post("coordinator", f"alerts/{alert['id']}/end", reason="resolved"))
    after = [crowd.get(each, headers={"If-None-Match": page["ETag"]}) for each in addresses]
    assert [(each.status_code, "Riley" in each.text) for each in after] == [(200, False)] * 2 + [(404, False)] * 2


def test_the_public_stamp_changes_with_what_is_shown_and_never_comes_back(portal):
    stamps = [public.stamp()]
    alert = portal.send(portal.report())
    stamps.append(public.stamp())
    photo = portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo()).json()["id"]
    for step in ("publish", "remove"):
        stamps.append(public.stamp())
        portal.ok(portal.post("coordinator", f"amber/cases/{alert['id']}/attachments/{step}", attachment=photo))
    stamps.append(public.stamp())
    portal.fetch(portal.feed_links(f"?pin={Station.objects.first().pin}")[0])
    assert public.stamp() == stamps[-1]
    portal.end(alert)
    assert len(set(map(repr, [*stamps, public.stamp()]))) == 6


def test_an_update_is_not_public_until_it_is_approved(portal):
    alert = portal.send(portal.report(sections=["II"]))
    portal.sign_off(alert, "IV")
    assert (b"TQM" in portal.fetch(alert["case"]["public_url"]), outputs(portal, alert)["sign"]) == (False, [])
    portal.ok(portal.try_approval(alert))
    assert b"715 TQM" in portal.fetch(alert["case"]["public_url"])
    assert outputs(portal, alert)["sign"] == [
        ["AMBER ALERT", "MISSING CHILD", "CALL 911"],
        ["MAROON TOYOTA", "CAMRY 2016", "LA LIC 715 TQM"],
    ]


def test_a_plate_that_the_coordinator_corrects_is_not_contradicted_anywhere(portal):
    alert = portal.report()
    portal.ok(portal.post("coordinator", f"amber/cases/{alert['id']}/facts", facts={"vehicles.0.plate": "716 tqm"}))
    portal.sign_off(alert, "IV")
    read = portal.read(portal.send(alert))
    page = judges.words_of(portal.fetch(alert["case"]["public_url"]))
    every = [page, read["script"], *read["phone_text"].values(), *map(outputs(portal, alert).get, ("sign", "social"))]
    assert {("716 TQM" in str(each), "715" in str(each).partition("http")[0]) for each in every} == {(True, False)}


words = st.text("abß XY", max_size=30).map(str.strip)
plates = st.builds(Plate, whole=st.text("AB1", max_size=10))


@given(st.builds(Car, color=words, make=words, model=words, state=words, plate=plates))
def test_a_sign_is_two_phases_of_three_short_lines(car):
    phases = short_texts.signs((car,))
    assert [len(phase) for phase in phases] == ([3, 3] if car.plate.whole or car.make or car.model else [])
    assert all(0 < len(line) <= SIGN_WIDTH for phase in phases for line in phase)
    assert car.plate.whole in str(phases)


def test_each_photo_has_its_name_and_the_suspect_stands_apart(portal, html_for_pdf):
    alert = portal.report(children=[CHILD, CHILD | {"first_name": "Rowan"}])
    photos = {}
    for kind, name in (("child", "Rowan Example"), ("suspect", "Morgan Nobody"), ("child", "Riley Example")):
        path = f"amber/cases/{alert['id']}/attachments"
        photos[name] = portal.upload("police", path, file=samples.photo(), kind=kind, shows=name).json()["id"]
    page = portal.fetch(portal.send(alert)["case"]["public_url"]).decode()
    shown = {alt: source for source, alt in re.findall(r'<img src="([^"]*)"[^>]* alt="([^"]*)"', page)}
    assert all(any(name in alt and photo in source for alt, source in shown.items()) for name, photo in photos.items())
    assert page.index(photos["Rowan Example"]) < page.rindex("715 TQM") < page.index(photos["Morgan Nobody"])


def test_the_poster_is_one_page_even_for_the_fullest_report(portal):
    children = [CHILD | {"first_name": f"Child{letter}"} for letter in "abcdefgh"]
    alert = portal.report(children=children, vehicles=samples.report()["vehicles"] * 3)
    for _ in range(2):
        portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo())
    poster = pdf(portal, portal.send(alert), "poster")
    assert [judges.pdf_facts(poster)[name] for name in ("Pages", "Tagged")] == ["1", "yes"]
    assert [judges.pdf_text(poster).count(words) for words in ("green jacket", "715 TQM", "Call 911")] == [8, 3, 1]
    assert {each["part"] for each in portal.read(alert)["transmissions"]} > {1}


def test_the_papers_hold_the_report_and_the_activation(portal):
    alert = portal.send(portal.report())
    sent = portal.sent(alert)[0]
    portal.ok(portal.get("station", f"stations/{portal.accounts['station']['call_sign']}/messages"))
    portal.post("station", f"messages/{sent['id']}/aired")
    portal.end(alert)
    signed, file = (judges.pdf_text(pdf(portal, alert, name)) for name in ("report", "activation-file"))
    assert all(words in signed for words in ("Riley", "715 TQM", "Lincoln", "Signed electronically by Pat Placeholder"))
    expected = (
        sent["header"],
        "special bulletin",
        "has ended",
        "Casey Sample",
        "(318) 555-0121",
        "WFMF-FM",
        "13 cancelled",
    )
    assert [words for words in expected if words not in file] == []
    assert "Signature" in judges.pdf_text(portal.fetch("/api/v1/amber/blank-form.pdf", "police"))


def test_the_review_counts_minutes_from_last_seen(portal, clock):
    alert = portal.report()
    clock.shift(timedelta(minutes=5, seconds=1))
    portal.send(alert)
    path = f"amber/cases/{alert['id']}/review"
    assert portal.post("coordinator", path, outcome="recovered").status_code == 409
    clock.shift(timedelta(minutes=60))
    portal.end(alert)
    found = {"outcome": "recovered_by_alert", "recovered_at": timezone.now().isoformat(), "findings": "Sound."}
    assert portal.post("police", path, **found).status_code == 403
    assert "recovered_at" in portal.post("coordinator", path, **found | {"recovered_at": "2020-01-01T00:00Z"}).json()
    reviewed = portal.ok(portal.post("coordinator", path, **found))
    assert [each["minutes"] for each in reviewed["milestones"]] == [0, 40, 45, 45, 105]
    assert "with the help of the alert" in portal.browser("coordinator").get("/cases/reviews/").text


def maybe(*values):
    return st.sampled_from([*values, "", "unknown", None])


children = st.fixed_dictionaries(
    {
        "first_name": maybe("Riley", "ZOË"),
        "last_name": maybe("Example"),
        "age": st.sampled_from(["7", "3 days", "18 months", "16"]),
        "sex": maybe("f", "male"),
        **{"race": maybe("white"), "hair": maybe("red"), "eyes": maybe("blue"), "complexion": maybe("fair")},
        **{"height_inches": maybe("4'1\""), "weight_pounds": maybe("7 lb 4 oz", "52")},
        "clothing": maybe("a green jacket", "a cap, abducted in it"),
        "medical_need": maybe("epilepsy"),
    }
)
reports = st.fixed_dictionaries(
    {
        "children": st.lists(children, min_size=1, max_size=3),
        "suspects": st.lists(
            st.fixed_dictionaries({"name": maybe("Morgan Nobody"), "description": maybe("a tall woman")}), max_size=2
        ),
        "vehicles": st.lists(
            st.fixed_dictionaries(
                {"color": maybe("maroon"), "make": st.just("Toyota"), "plate": maybe("715 TQM"), "state": maybe("LA")}
            ),
            max_size=2,
        ),
        "last_seen": st.fixed_dictionaries(
            {"city": maybe("Ruston"), "place": maybe("the library"), "direction": maybe("east")}
        ),
        "abducted": st.just(True),
        "imminent_danger": st.sampled_from([True, False, None]),
    }
)
SECRETS = {
    "II": ["abducted", " danger", "secuestr", "raptad", "peligro"],
    "IV": ["morgan", "nobody", "tall woman", "maroon", "toyota", "715 tqm"],
}
OF_AN_ADULT = {
    "II": ["abducted", "secuestr", "raptad"],
    "IV": ["morgan", "nobody", "tall woman"],
    "": ["epilep", "child"],
}
KINDS = {
    "amber": (SECRETS, {}),
    "level_two": (SECRETS, {}),
    "silver": (OF_AN_ADULT, {"age": "78"}),
    "endangered": (OF_AN_ADULT, {"age": "34"}),
    "blue": ({"": ["riley", "zoë", "green jacket", "epilep", "child"]}, {"age": "34"}),
}
"""What each must not say, by the section that would release it, and what its people differ in."""


@pytest.fixture
def every_kind(settings, tmp_path):
    includes = ["louisiana.toml", "common/blue.toml", "louisiana/level-two-on-phones.toml"]
    (tmp_path / "every-kind.toml").write_text(f"include = {includes}")
    settings.PLAN = str(tmp_path / "every-kind.toml")
    assert site.plan().every_kind.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=10, suppress_health_check=list(HealthCheck))
@given(report=reports, signed=st.sets(st.sampled_from(["II", "IV"])))
def test_no_output_holds_a_withheld_fact_a_blank_or_none(portal, html_for_pdf, every_kind, kind, report, signed):
    secrets, person = KINDS[kind]
    signed &= secrets.keys()
    report |= {"kind": kind, "children": [each | person for each in report["children"]]}
    if kind == "blue":
        report |= {"answers": {"officer_hurt": True}, "vehicles": [*report["vehicles"], {"body": "van"}]}
    with transaction.atomic():
        if report["vehicles"]:
            report["last_seen"] |= {"direction": "east in a Toyota"}
        alert = portal.report(sorted(signed), **report)
        silence = blobs.store(bytes(44100))
        Voice.objects.update(ready_at=timezone.now(), seconds=1, pcm=silence, mp3=silence)
        url = portal.send(alert)["case"]["public_url"]
        notices.send_due()
        letter, read = Letter.objects.get(about=alert["id"]), portal.read(alert)
        scripts = [script["text"] for script in read["scripts"]] + [
            read["crawl"],
            *filter(None, read["phone_text"].values()),
        ]
        pages = [portal.fetch(url), portal.fetch("/amber/"), portal.fetch(f"{url}poster.pdf"), letter.html]
        messages = [blobs.read(each.xml_id) for each in Alert.objects.get(pk=alert["id"]).messages.all()]
        everything = [
            *scripts,
            *map(judges.words_of, pages),
            *map(judges.words_of, [portal.fetch(f"{url}es/"), portal.fetch(f"{url}es/poster.pdf")]),
            *map(judges.readable, messages),
            letter.subject,
            letter.text,
        ]
        said = " ".join([*everything, str(outputs(portal, alert))]).lower()
        transaction.set_rollback(True)

    never = [word for section, words in secrets.items() if section not in signed for word in words]
    assert [word for word in [*never, "librarian", "m000000000", "555-0122"] if word in said] == []
    assert [
        text for text in scripts if re.search(r"None|unknown|  |\s[,.]|[,.]{2}|\b(?:in|with|a|is|and)[,.]", text)
    ] == []
