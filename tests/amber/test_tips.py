import csv
import io
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from alerts.audit.models import Blob, Head
from alerts.retention import expunging
from amber.models import Tip, TipNote
from amber.tips import matters, taking
from tests.alerts.paging.test_paging import paged  # noqa: F401
from tests.support import judges, samples


class Desk:
    def __init__(self, portal, alert):
        self.portal, self.alert = portal, alert
        self.public_id = alert["case"]["public_url"].split("/")[-2]
        self.page, self.api = f"/cases/{alert['id']}/tips/", f"amber/cases/{alert['id']}/tips"

    def post(self, text="I saw a child like that.", **more):
        return Client().post("/api/v1/amber/tips/", {"case": self.public_id, "text": text, **more}, "application/json")

    def give(self, *args, **more):
        return self.portal.ok(self.post(*args, **more))["number"]

    def by_form(self, language="", **fields):
        return Client(enforce_csrf_checks=True).post(f"/amber/{self.public_id}/{language}tip/", fields)

    def listed(self, role="police"):
        return self.portal.ok(self.portal.get(role, self.api))["results"]

    def work(self, number, **body):
        return self.portal.patch("coordinator", f"{self.api}/{number}", **body)

    def public(self, language=""):
        return self.portal.fetch(f"/amber/{self.public_id}/{language}").decode()


@pytest.fixture
def desk(portal):
    return Desk(portal, portal.send(portal.report()))


def test_a_tip_gets_a_number_stays_text_and_reaches_only_those_who_work_it(portal, desk):
    entries, text = Head.objects.get().number, "<script>alert(1)</script> {{ 7*7 }} =SUM(A1) 🚗"
    assert [desk.give(text, name="Pat Fictional", phone="call me at work"), desk.give(phone=None)] == [1, 2]
    assert Head.objects.get().number == entries
    assert [(each["number"], each["text"], each["phone"]) for each in desk.listed()][1] == (1, text, "call me at work")
    for page in (desk.page, f"{desk.page}1/"):
        assert "&lt;script&gt;alert(1)&lt;/script&gt; {{ 7*7 }}" in portal.browser("desk").get(page).text
    assert "Fictional" not in desk.public() + portal.fetch("/amber/").decode()
    assert [portal.get(role, desk.api).status_code for role in ("cid_commander", "admin", "approver")] == [403] * 3


def test_the_form_is_offered_only_while_someone_is_watching(portal, desk, clock):
    assert ("<form" in desk.public(), "To give a tip, call" in desk.public()) == (False, True)
    portal.browser("police").post(desk.page, {"action": "watch"})
    assert desk.public().index("If you see them now, call 911") < desk.public().index("What did you see?")
    assert "¿Qué vio?" in desk.public("es/")
    clock.shift(timedelta(hours=12, seconds=1))
    assert "<form" not in desk.public()
    late = desk.by_form(text="It was typed while the watch ran out.").text
    assert ("number: 1" in late, "Please call as well: 911" in late) == (True, True)


def test_the_form_takes_a_photo_and_neither_a_bad_one_nor_a_second_press_costs_anything(portal, desk):
    bad = SimpleUploadedFile("a.heic", b"junk")
    for good in [SimpleUploadedFile("a.heic", samples.photo("HEIF")) for _ in range(2)]:
        assert "número: 1" in desk.by_form("es/", text="La vi.\r\nEn Ruston.", photo=good).text
    assert "photo could not be" in desk.by_form(text="Here she is.", photo=bad).text
    assert ["number: 3" in desk.by_form(text="Twice.").text for _ in range(2)] == [True, True]
    assert [each["text"] for each in desk.listed()] == ["Twice.", "Here she is.", "La vi.\nEn Ruston."]
    assert portal.browser("police").get(f"{desk.page}1/photo.jpg").content[:2] == b"\xff\xd8"
    assert Client().get(f"{desk.page}1/photo.jpg").status_code == 302


def test_a_tip_that_cannot_be_taken_says_why_and_keeps_its_words(portal, desk, monkeypatch):
    long = desk.by_form(text="word " * 500, place="Ruston")
    assert (long.status_code, "2,000 characters" in long.text, 'value="Ruston"' in long.text) == (400, True, True)
    assert [desk.post(" \0 ").status_code, desk.post(case="nothing").status_code] == [400, 404]
    assert Desk(portal, portal.report()).post().status_code == 404
    monkeypatch.setattr(taking, "MOST_PER_CASE", 0)
    assert "call 911" in desk.post().json()["detail"]
    portal.end(desk.alert)
    over = desk.by_form(text="I saw her at the park.")
    assert (over.status_code, "no longer active" in over.text, "at the park" in over.text) == (409, True, True)
    assert portal.ok(portal.post("desk", desk.api, text="A late call."))["number"] == 1


def test_a_flood_from_one_address_is_slowed_and_shuts_nobody_out(desk, monkeypatch):
    monkeypatch.setattr("alerts.web.limits.BURST", 40)
    monkeypatch.setattr("alerts.web.limits.PER_SECOND", 0.001)
    stranger, body = Client(), {"case": desk.public_id, "text": "Seen."}
    answers = [stranger.post("/api/v1/amber/tips/", body, "application/json").status_code for _ in range(10)]
    assert (answers, Tip.objects.count()) == ([201] * 8 + [429] * 2, 8)
    assert stranger.post("/sign-in/", {"username": "x", "password": "y"}).status_code != 429


def test_tips_about_the_plate_or_one_place_come_together(portal, desk):
    desk.give("plate was 715-tqm I think", place="Wal-Mart in Ruston")
    desk.give("A maroon car. Call me on 318 555 0715.", place="ruston walmart parking lot")
    desk.give("Saw them near West Monroe at noon", place="")
    desk.give("Many people saw it", place="Monroe St")
    assert [(each["town"], each["mentions_plate"], each["rank"]) for each in reversed(desk.listed())] == [
        ("Ruston", True, "urgent"),
        ("Ruston", False, "normal"),
        ("West Monroe", False, "normal"),
        ("", False, "normal"),
    ]
    page = portal.browser("coordinator").get(desk.page).text
    assert all(each in page for each in ("Mention the plate (1)", "parking lot (2)", "West Monroe (1)", 'class="mark"'))
    assert page.index("Tip 1<") < page.index("Tip 4<")


def test_a_plate_that_comes_later_brings_up_a_tip_that_told_of_it(portal):
    desk = Desk(portal, portal.send(portal.report(vehicles=[{"make": "Toyota"}])))
    portal.ok(desk.work(desk.give("A Toyota, tag 902 BRW"), outcome="nothing"))
    portal.ok(portal.post("police", f"amber/cases/{desk.alert['id']}/plate", plate="902BRW"))
    matters.sort_again()
    assert [number for _, number in matters.waiting()] == [1]
    assert desk.listed()[0]["is_closed"] is False


def test_tips_are_ranked_assigned_noted_merged_and_closed(portal, desk):
    for text in ("One", "Two, right now", "Three"):
        desk.give(text)
    worked = portal.ok(desk.work(1, rank="low", assigned_to="Unit 12", note="Rang back.", town="houma"))
    assert [each["text"] for each in worked["notes"]] == [
        "Ranked it low.",
        "Assigned it to Unit 12.",
        "Put it at Houma.",
        "Rang back.",
    ]
    assert desk.work(3, note="Lost?", town="Nowhere").status_code == 400
    assert not TipNote.objects.filter(text="Lost?").exists()
    assert portal.ok(desk.work(2, merge_into=1))["merged_into"] == 1
    assert portal.ok(desk.work(3, merge_into=2))["merged_into"] == 1
    assert desk.work(1, merge_into=3).status_code == 400
    main = portal.ok(desk.work(1, outcome="found"))
    assert (main["rank"], main["is_closed"]) == ("urgent", True)
    assert "Two, right now" in portal.browser("police").get(f"{desk.page}1/").text
    assert portal.ok(desk.work(2, reopen=True))["merged_into"] is None


def test_saving_a_page_leaves_what_someone_else_has_changed(portal, desk):
    portal.ok(desk.work(desk.give(), assigned_to="Unit 12"))
    stale = {"action": "save", "assigned_to": "", "was_assigned_to": "", "rank": "urgent", "was_rank": "normal"}
    portal.browser("police").post(f"{desk.page}1/", stale)
    assert [(each["assigned_to"], each["rank"]) for each in desk.listed()] == [("Unit 12", "urgent")]


def test_an_urgent_tip_that_nobody_opens_pages_with_none_of_its_words(portal, desk, paged, clock):  # noqa: F811
    desk.give("Nothing much.")
    desk.give("She is here at the Sample Diner right now")
    assert paged() == {}
    assert "An urgent tip has not been opened" in portal.browser("police").get("/").text
    clock.shift(61)
    words = f"An urgent tip on an AMBER Alert has not been opened. http://testserver{desk.page}2/"
    assert paged() == {"coordinator": words, "designee": words}
    portal.browser("police").get(f"{desk.page}2/")
    clock.shift(timedelta(minutes=11))
    assert words not in str(paged())


def test_tips_go_with_their_case_and_the_year_still_counts_them(portal, desk, clock):
    desk.by_form(text="Zephyrine was here", photo=SimpleUploadedFile("a.jpg", samples.photo(color="teal")))
    portal.ok(desk.work(1, outcome="found", note="Zephyrine is safe"))
    photo = Tip.objects.get().photo_id
    portal.end(desk.alert)
    review = {"outcome": "recovered_by_alert", "recovered_at": timezone.now().isoformat()}
    portal.ok(portal.post("coordinator", f"amber/cases/{desk.alert['id']}/review", **review))
    portal.ok(portal.post("coordinator", f"alerts/{portal.report([], **samples.SILVER)['id']}/decline", reason="No."))
    portal.voiced(desk.alert)

    def figures():
        content = portal.browser("admin").get("/cases/year.csv?year=2026").content.decode("utf-8-sig")
        return {row[0]: row[1:] for row in csv.reader(io.StringIO(content))}

    before = figures()
    assert before["Figure"] == [
        "AMBER Alert",
        "Level II Endangered/Missing Advisory",
        "Silver Alert",
        "Endangered Adult Alert",
    ]
    counted = ("Requests", "Activations", "Refusals", "Tips", "Recovered with the help of the alert")
    assert ["".join(before[each]) for each in counted] == ["1010", "1000", "0010", "1000", "1000"]
    assert before["Median minutes from last seen to air"] == ["40", "", "", ""]
    assert "Activations by month" in judges.pdf_text(portal.browser("coordinator").get("/cases/year.pdf").content)

    portal.mail()
    clock.shift(timedelta(days=2))
    portal.work()
    expunging.expunge("A test", Tip.objects.get().case.alert, "Order 1")
    assert (Tip.objects.count(), TipNote.objects.count(), Blob.objects.filter(pk=photo).count()) == (0, 0, 0)
    assert figures() == before


@pytest.mark.parametrize(
    ("text", "rank", "mentions_plate"),
    [
        ("old man laying in the ditch not moving", "urgent", False),
        ("CLLR ADV SUBJ WALKING ON TRACKS ATT", "urgent", False),
        ("praying for the family right now", "normal", False),
        ("plate ended in TQM", "normal", True),
    ],
)
def test_what_makes_a_tip_urgent(desk, text, rank, mentions_plate):
    desk.give(text)
    assert [(each["rank"], each["mentions_plate"]) for each in desk.listed()] == [(rank, mentions_plate)]
