import pytest

from alerts.activation.models import Alert
from tests.support import judges
from tests.support.samples import EVACUATION

PARISHES = [f"022{number:03}" for number in range(1, 128, 2)]


def test_the_script_is_in_the_plans_format(portal):
    assert portal.read(portal.request(areas=["022017", "022015"], situation="a levee has failed"))["script"] == (
        "A levee has failed: Move to higher ground. "
        "This is Alex Example, Duty Officer of GOHSEP, with a request to activate the Louisiana Emergency Alert "
        "System. This message is for Caddo and Bossier Parishes. A levee has failed. "
        "Move to higher ground. Boats are on the way."
    )


@pytest.mark.parametrize(
    ("role", "changes", "field", "words"),
    [
        ("official", {"areas": PARISHES[:32]}, "areas", "Send it statewide, or split it"),
        ("official", {"areas": []}, "areas", "Choose the parishes"),
        ("official", {"areas": ["048201"]}, "areas", "no area with the code 048201"),
        ("official", {"areas": ["022000", "048201"]}, "areas", "no area with the code 048201"),
        ("official", {"event": "EAN"}, "event", "national code"),
        ("official", {"event": "NPT"}, "event", "national code"),
        ("official", {"event": "CAE"}, "event", "Initial Reporting Form"),
        ("official", {"event": "ZZZ"}, "event", "not an event code"),
        ("official", {"event": "TOA"}, "event", "outside your authority"),
        ("official", {"valid_minutes": 361}, "valid_minutes", "up to 6 hours"),
        ("official", {"valid_minutes": 0}, "valid_minutes", "up to 6 hours"),
        ("official", {"instructions": "Call 225-555-0100 now. " * 160}, "instructions", "two minutes"),
        ("official", {"situation": "x" * 100_000}, "situation", "4,000 characters"),
        ("official", {"situation": "Hurricane [name] is near."}, "situation", "Fill in [name]"),
        ("official", {"situation": "..."}, "situation", "Say what is happening"),
        ("official", {"instuctions": "Go."}, "instuctions", "Unknown field"),
        ("parish_official", {"areas": ["022000"]}, "areas", "does not extend to all of Louisiana"),
        ("parish_official", {"areas": ["022019", "022017"]}, "areas", "does not extend to Caddo Parish"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(portal, role, changes, field, words):
    answer = portal.post(role, "alerts", **EVACUATION | changes)
    assert (answer.status_code, list(answer.json())) == (400, [field])
    assert words in answer.json()[field][0]
    assert not Alert.objects.exists()


@pytest.mark.parametrize("role", ["police", "coordinator", "lsp_commander", "admin", "station"])
def test_other_roles_cannot_request_a_general_alert(portal, role):
    assert portal.post(role, "alerts", **EVACUATION).status_code == 403


def test_sloppy_codes_give_the_same_alert_as_clean_ones(portal):
    read = portal.read(portal.request(event=" evi", areas=["22017", "022017 ", 22015], valid_minutes="100"))
    assert (read["event"], read["areas"], read["valid_minutes"]) == ("EVI", ["022017", "022015"], 120)


def test_a_split_alert_covers_every_parish_under_one_approval(portal):
    alert = portal.send(portal.request(areas=PARISHES[:40], split=True))
    assert [transmission["areas"] for transmission in portal.sent(alert)] == [PARISHES[:31], PARISHES[31:40]]
    portal.end(alert, "false_alert")
    assert [transmission["areas"] for transmission in portal.sent(alert)[2:]] == [PARISHES[:31], PARISHES[31:40]]


def test_markup_stays_text_in_the_page_and_in_the_cap(portal):
    typed = '<script>alert(1)</script> & "x" ]]> {{ 7*7 }}.'
    alert = portal.send(portal.request(situation=typed))
    assert judges.cap_text(portal.on_feed()[0], "info/description").endswith(typed)
    for role, page in (("approver", f"/alerts/{alert['id']}/"), ("station", "/stations/WFMF/")):
        assert "&lt;script&gt;alert(1)" in portal.browser(role).get(page).text
