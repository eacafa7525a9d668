import pytest

from amber.wording.spanish import Spanish
from tests.support import judges
from tests.support.samples import CHILD


@pytest.mark.parametrize(
    ("fact", "english", "sex", "spanish"),
    [
        ("clothing", "a red jacket", "", "chaqueta roja"),
        ("clothing", "white sandals", "", "sandalias blancas"),
        ("clothing", "a dark blue shirt", "", "camisa azul oscuro"),
        ("marks", "a tattoo on the neck", "", "tatuaje en el cuello"),
        ("hair", "black braids", "", "trenzas negras"),
        ("armed", "may be armed", "female", "puede estar armada"),
        ("relationship", "the mother's boyfriend", "male", "novio de la madre"),
        ("direction", "eastbound on I-20 toward Mississippi", "", "al este por I-20 hacia Mississippi"),
        ("clothing", "a gingham dress", "", ""),
    ],
)
def test_words_agree_and_one_unknown_word_leaves_the_whole_fact_out(fact, english, sex, spanish):
    assert Spanish({}).phrase(fact, english, sex) == spanish


def test_the_coordinator_supplies_what_cannot_be_translated_and_it_is_part_of_what_is_approved(portal, html_for_pdf):
    alert = portal.report(children=[CHILD | {"clothing": "a gingham dress"}])
    before = portal.voiced(alert)
    assert "gingham" not in before["phone_text"]["long_es"]
    assert any("no Spanish" in check["text"] and "gingham dress" in check["text"] for check in before["checks"])

    path = f"amber/cases/{alert['id']}/facts"
    assert portal.post("coordinator", path, spanish={"children.0.clothing": "vestido, placa 999"}).status_code == 400
    portal.ok(portal.post("coordinator", path, spanish={"children.0.clothing": "vestido de cuadros"}))
    portal.call_back(alert)
    assert portal.try_approval(alert, digest=before["digest"]).status_code == 409
    portal.ok(portal.try_approval(alert))
    url = alert["case"]["public_url"]
    papers = [judges.words_of(portal.fetch(f"{url}es/{name}")).lower() for name in ("", "poster.pdf")]
    for text in (*papers, portal.read(alert)["phone_text"]["long_es"]):
        assert ("vestido de cuadros" in text, "gingham" in text, "wearing" in text) == (True, False, False)
