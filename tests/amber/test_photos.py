import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from amber.models import Attachment
from amber.steps import image_cleaning
from easportal.demo import cast
from tests.support import samples


def add(portal, alert, role="police", **fields):
    return portal.upload(role, f"amber/cases/{alert['id']}/attachments", **{"file": samples.photo(), **fields})


def public_photos(portal, alert):
    return portal.fetch(alert["case"]["public_url"]).decode().count("-small.jpg")


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "HEIF", "WEBP"])
def test_a_photo_is_turned_upright_and_loses_its_metadata(kind):
    exif = Image.Exif()
    exif[0x0112], exif[0x010F], exif[0x8825] = 6, "SecretCamera", {1: "N", 2: (30.0, 27.0, 0.0)}
    made = image_cleaning.prepared(samples.photo(kind, (800, 600), exif=exif.tobytes(), comment="SecretCamera"))
    image = Image.open(io.BytesIO(made.jpeg))
    red, _, blue = image.getpixel((590, 10))
    assert (image.size, blue > 200 > red, made.warning) == ((600, 800), True, "")
    assert (dict(image.getexif()), b"SecretCamera" in made.jpeg + made.thumbnail) == ({}, False)


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGBA", "LA", "I;16"])
def test_every_kind_of_png_keeps_its_brightness(mode):
    file = io.BytesIO()
    (Image.new(mode, (400, 400), 32768) if mode == "I;16" else Image.new("L", (400, 400), 128).convert(mode)).save(
        file, "PNG"
    )
    assert (
        100
        < Image.open(io.BytesIO(image_cleaning.prepared(file.getvalue()).jpeg))
        .convert("L")
        .reduce(400)
        .getpixel((0, 0))
        < 156
    )


@pytest.mark.parametrize(("options", "word"), [({"size": (120, 160)}, "small"), ({"color": "#111"}, "dark")])
def test_a_poor_photo_is_taken_with_a_warning(portal, options, word):
    assert word in portal.ok(add(portal, portal.report(), file=samples.photo(**options)))["warning"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"<svg onload=alert(1)>", "not a JPEG"),
        (samples.photo()[:2000], "damaged"),
        (samples.photo("PNG", (300, 300))[:200], "damaged"),
        (b"\xff" * (25 * 2**20 + 1), "25 MB"),
    ],
    ids=range(4),
)
def test_a_bad_file_is_refused_with_its_cause(portal, content, words):
    answer = add(portal, portal.report(), file=content)
    assert (answer.status_code, words in answer.json()["file"][0]) == (400, True)


def test_a_photo_changes_neither_the_digest_nor_the_call_back(portal):
    alert = portal.report()
    portal.call_back(alert)
    digest = portal.voiced(alert)["digest"]
    portal.ok(add(portal, alert))
    portal.ok(portal.try_approval(alert, digest=digest))
    assert public_photos(portal, alert) == 1


def test_a_bad_photo_sent_with_the_form_does_not_hold_back_the_report(portal):
    files = [SimpleUploadedFile("notes.txt", b"text"), SimpleUploadedFile("child.jpg", samples.photo())]
    form = {**cast.listed()["report"], "last_seen-date": "today", "last_seen-at": "1430", "submission": "one"}
    page = portal.browser("police").post("/cases/new/", form | {"action": "send", "photos": files}, follow=True)
    assert "The report is sent, without one file. notes.txt" in page.text
    assert Attachment.objects.exclude(case=None).count() == 1


def test_a_photo_outlasts_an_error_in_the_form(portal):
    photo = SimpleUploadedFile("child.jpg", samples.photo())
    page = portal.browser("police").post("/cases/new/", {"submission": "one", "action": "send", "photos": photo})
    assert (page.status_code, f'name="files" value="{Attachment.objects.get().pk}"' in page.text) == (400, True)


def test_a_later_photo_is_public_only_once_the_coordinator_passes_it(portal, smtp, html_for_pdf):
    alert = portal.send(portal.report())
    portal.mail()
    chosen, path = {"attachment": portal.ok(add(portal, alert))["id"]}, f"amber/cases/{alert['id']}/attachments"
    assert "A new photo is waiting" in portal.browser("coordinator").get("/").text
    assert (public_photos(portal, alert), portal.post("police", f"{path}/publish", **chosen).status_code) == (0, 403)
    portal.ok(portal.post("coordinator", f"{path}/publish", **chosen))
    portal.mail()
    assert public_photos(portal, alert) == 1
    assert [len(list(each.iter_attachments())) for each in smtp.to("newsroom@example.org")] == [1, 2]
    portal.ok(portal.post("police", f"{path}/remove", **chosen))
    assert public_photos(portal, alert) == 0


@pytest.mark.parametrize("kind", ["suspect", "vehicle", "original"])
def test_a_withheld_photo_has_no_public_address(portal, kind):
    alert = portal.report(sections=())
    added = portal.ok(add(portal, alert, kind=kind))
    portal.send(alert)
    assert portal.http("GET", f"{alert['case']['public_url']}{added['id']}.jpg").status_code == 404
    assert public_photos(portal, alert) == 0


def test_only_the_agency_and_the_amber_roles_reach_a_cases_files(portal, html_for_pdf):
    alert = portal.report()
    base = f"/api/v1/amber/cases/{alert['id']}"
    for url in (
        portal.ok(add(portal, alert))["url"],
        f"{base}/report.pdf",
        f"{base}/activation-file.pdf",
        f"{base}/review/",
    ):
        roles = (None, "official", "admin", "station", "police", "desk", "cid_commander")
        assert [portal.http("GET", url, role).status_code for role in roles] == [401, 403, 403, 403, 200, 200, 200]
