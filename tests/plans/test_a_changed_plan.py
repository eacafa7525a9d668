from datetime import timedelta

from tests.support import judges, samples


def test_a_running_alert_keeps_its_schedule_and_its_revision(under, revise, clock):
    portal = under("wisconsin")
    alert = portal.send(portal.report())
    revise("wisconsin", "amber.repeats = []\namber.valid_minutes = 15")
    clock.shift(timedelta(minutes=30))
    running = portal.released(alert)
    assert running["plan_revision"] == "2003-04"
    assert portal.states(alert) == ["sent"] * 2 + ["scheduled"] * 6
    assert "+0030-" in portal.headers(alert)[1]
    assert portal.read(portal.report())["plan_revision"] == "later"


def test_running_alerts_can_be_read_and_ended_after_their_area_and_event_leave_the_plan(under, revise):
    portal = under("california")
    amber = portal.send(portal.report(area="006019"))
    general = portal.send(portal.general(event="EVI", areas=["006019"]))
    only_yuba = 'geography.local_areas = [{ key = "north", name = "North", areas = { 006115 = "Yuba" } }]'
    revise("california", f'{only_yuba}\nevent_groups.civil = ["CEM"]')
    for role, path in (
        ("coordinator", f"/cases/{amber['id']}/"),
        ("coordinator", f"/cases/{amber['id']}/outputs/"),
        ("police", f"/cases/{amber['id']}/change/"),
        ("police", amber["case"]["public_url"]),
        ("approver", f"/alerts/{general['id']}/"),
        ("station", portal.official("station").stations.get().get_absolute_url()),
    ):
        assert portal.browser(role).get(path).status_code == 200, path
    portal.end(amber)
    portal.end(general, "false_alert")
    assert [portal.headers(alert)[1][9:19] for alert in (amber, general)] == ["CAE-006019", "CEM-006019"]


def test_a_revision_that_drops_a_sign_off_releases_nothing_that_was_withheld(portal, revise):
    alert = portal.send(portal.report(sections=()))
    revise("wisconsin", 'geography.statewide = "022000"\namber.areas = ["022000"]')
    page = judges.words_of(portal.fetch(alert["case"]["public_url"]).decode()).lower()
    assert "riley" in page
    assert samples.withheld_in(page) == []
