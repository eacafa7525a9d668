import json

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from alerts.activation import population
from alerts.activation.models import Alert, Saved
from alerts.refusals import BadInput
from tests.support import judges
from tests.support.samples import LEAK
from tests.support.shapes import plume

NEW = "/alerts/new/"
WORDS = {"hazard": "Chlorine leak", "what_to_do": "Go indoors now", "valid_minutes": 60, "submission": "first"}
CIRCLE = {"near": "geismar", "miles": "2 mi"}


def boxes(answer):
    form = lxml.html.fromstring(answer.content).get_element_by_id("compose")
    return {name: value for name, value in form.form_values() if value}


def a_file(ring):
    return SimpleUploadedFile("plume.geojson", json.dumps({"type": "Polygon", "coordinates": [ring]}).encode())


@pytest.fixture
def official(portal):
    return portal.browser("official")


def test_a_place_and_a_radius_need_no_script_and_the_library_gives_the_kind(official):
    preview = official.post(NEW, WORDS | CIRCLE | {"action": "save"})
    assert "about 3,400 people" in judges.words_of(preview.text)
    assert official.post(NEW, WORDS | CIRCLE | {"action": "send"}).status_code == 302
    version = Alert.objects.get().version
    assert (version.event, version.areas, version.ground.sent.cap_circles) == (
        "SPW",
        ["022005"],
        ("30.2196,-91.0079 3.219",),
    )


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"near": "Geismar", "areas": "022005"}, "Give the radius"),
        ({"miles": "2", "areas": "022005"}, "Give the place"),
        ({"near": "Geismer", "miles": "2", "areas": "022005"}, "Did you mean Geismar"),
        ({"near": "Geismar", "miles": "900"}, "radius must be"),
        ({"shapes": "{", "areas": "022005"}, "cannot be read"),
    ],
)
def test_a_half_given_shape_never_becomes_a_whole_parish(official, typed, cause):
    answer = official.post(NEW, WORDS | typed | {"action": "send"})
    assert (answer.status_code, cause in answer.text, Alert.objects.exists()) == (400, True, False)
    assert boxes(answer)["hazard"] == "Chlorine leak"


def test_a_file_is_seen_on_the_map_before_it_is_sent(official):
    answer = official.post(NEW, WORDS | {"shape_file": a_file(plume(5000)), "action": "send"})
    assert (answer.status_code, "Check the map" in answer.text, len(boxes(answer)["shapes"]) < 20_000) == (
        400,
        True,
        True,
    )
    assert official.post(NEW, boxes(answer) | {"action": "send"}).status_code == 302
    assert Alert.objects.get().version.ground.sent.point_count <= 100


def test_a_shape_beyond_ones_authority_can_be_cut_to_it(portal):
    parish, typed = portal.browser("parish_official"), WORDS | {"near": "Iowa", "miles": "5"}
    refused = parish.post(NEW, typed | {"action": "send"})
    assert "reaches into Jefferson Davis Parish" in refused.text
    assert (
        parish.post(NEW, boxes(parish.post(NEW, typed | {"action": "cut_shapes"})) | {"action": "send"}).status_code
        == 302
    )
    assert Alert.objects.get().version.areas == ["022019"]


def test_an_agency_keeps_its_own_zones_and_templates(portal, official):
    official.post(NEW, WORDS | CIRCLE | {"zone_name": "Plant", "action": "keep_zone"})
    official.post(NEW, WORDS | CIRCLE | {"name_of_template": "Plant leak", "action": "keep_template"})
    template, zone = Saved.objects.all()
    colleague, stranger = portal.browser("approver"), portal.browser("parish_official")
    started = boxes(colleague.get(f"{NEW}?saved={template.pk}"))
    assert [started[name] for name in ("hazard", "near", "miles")] == ["Chlorine leak", "Geismar", "2"]
    assert "Avery" in started["speaker"]
    assert "30.2196" in boxes(colleague.post(NEW, WORDS | {"action": f"add_zone:{zone.pk}"}))["shapes"]
    assert "hazard" not in boxes(stranger.get(f"{NEW}?saved={template.pk}"))
    for browser, left in ((stranger, 2), (colleague, 1)):
        browser.post("/alerts/saved/", {"remove": zone.pk})
        assert Saved.objects.count() == left


def test_anyone_can_start_from_what_aired_and_not_from_what_waits(portal):
    alert = portal.send(portal.request(**LEAK))
    portal.propose(alert, action="Leave now")
    assert boxes(portal.browser("parish_official").get(f"{NEW}?like={alert['id']}"))["what_to_do"] == "Go indoors now"


def test_block_groups_give_a_better_figure(portal, samples_folder):
    content = (samples_folder / "census/louisiana-block-groups-2020.csv").read_bytes()
    with pytest.raises(BadInput, match="cut short"):
        population.load("The operator", b"\n".join(content.splitlines()[:900]))
    before = portal.read(portal.request(**LEAK))["people"]
    assert population.load("The operator", content) == (4294, 4_657_757)
    assert (before, portal.read(portal.request(**LEAK))["people"]) == (3400, 2100)
