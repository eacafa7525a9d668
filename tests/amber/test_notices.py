from datetime import timedelta
from unittest.mock import Mock

import pytest

from alerts.mail.models import Subscriber
from alerts.refusals import WrongState
from alerts.relay import channels, outbox, settling
from amber.outputs import notices, posters
from tests.support import judges, samples
from tests.support.samples import CHILD

pytestmark = pytest.mark.usefixtures("html_for_pdf")

NEWSROOM = "newsroom@example.org"


def advise(portal, alert, role="coordinator"):
    portal.step_up(role)
    return portal.post(role, f"amber/cases/{alert['id']}/advisory", reason="No sign of danger.")


def subjects(smtp, address=NEWSROOM):
    return [message["Subject"].rpartition(" [")[0] for message in smtp.to(address)]


@pytest.fixture
def advised(portal, smtp):
    alert = portal.report(sections=())
    portal.upload("police", f"amber/cases/{alert['id']}/attachments", file=samples.photo())
    portal.call_back(alert)
    portal.ok(advise(portal, alert))
    portal.mail()
    return alert


def test_an_advisory_is_mail_with_the_prescribed_opening_and_no_eas(portal, smtp, advised):
    (message,) = smtp.to(NEWSROOM)
    text = judges.mail_text(message)
    assert text.startswith(
        "The Example Police Department has requested the following information be provided to the Louisiana news media "
        "and law enforcement agencies: At the present time, information being provided to the Louisiana State Police "
        "by the Example Police Department does not meet the criteria to activate the EAS for an Amber Alert!"
    )
    assert "Contact: Jordan Invented, Example Police Department, (318) 555-0122" in text
    assert [each.get_content_type() for each in message.iter_attachments()] == ["image/jpeg"]
    assert samples.withheld_in(text) == []
    assert (len(smtp.to("sheriff@example.org")), portal.released(advised)["transmissions"], portal.on_feed()) == (
        1,
        [],
        [],
    )
    assert portal.http("GET", advised["case"]["public_url"]).status_code == 404


def test_an_advisory_needs_the_call_back_a_second_person_and_a_second_factor(portal, clock):
    alert = portal.report()
    assert advise(portal, alert).status_code == 409
    portal.call_back(alert)
    assert advise(portal, alert, "police").status_code == 403
    clock.shift(301)
    assert (
        portal.post("coordinator", f"amber/cases/{alert['id']}/advisory", reason="Low.").json()["code"]
        == "step_up_needed"
    )


def test_an_advisory_is_upgraded_without_retyping(portal, smtp, advised):
    assert portal.try_approval(advised).status_code == 409
    portal.ok(portal.post("coordinator", f"amber/cases/{advised['id']}/advisory/upgrade", reason="A witness."))
    portal.ok(portal.try_approval(advised))
    portal.released(advised)
    portal.mail()
    assert subjects(smtp) == ["Level II Endangered/Missing Advisory: Riley Example", "AMBER Alert: Riley Example"]
    assert "has been upgraded" in judges.mail_text(smtp.to(NEWSROOM)[1])


def test_new_facts_reach_an_advisorys_recipients_only_once_they_are_called_back(portal, smtp, advised):
    changed = portal.ok(portal.patch("police", f"amber/cases/{advised['id']}", children=[CHILD | {"hair": "black"}]))
    portal.mail()
    assert (len(smtp.to(NEWSROOM)), advise(portal, advised).status_code) == (1, 409)
    portal.call_back(advised | {"code": changed["callback_code"]})
    portal.ok(advise(portal, advised))
    portal.mail()
    assert subjects(smtp)[1].startswith("UPDATE: Level II")
    assert "AMBER Alert for all" not in portal.browser("coordinator").get("/alerts/").text
    assert "Black hair" in judges.mail_text(smtp.to(NEWSROOM)[1])


def test_everyone_who_had_an_advisory_hears_that_it_is_cancelled(portal, smtp, advised):
    Subscriber.objects.filter(email=NEWSROOM).delete()
    Subscriber.objects.create(mailing_list="media", email="late@example.org")
    assert portal.ok(portal.post("coordinator", f"amber/cases/{advised['id']}/advisory/cancel"))["state"] == "closed"
    portal.mail()
    assert (subjects(smtp)[1:], subjects(smtp, "late@example.org")) == (
        ["CANCELLED: Level II Endangered/Missing Advisory"],
        [],
    )
    assert not notices.due()


@pytest.mark.parametrize(("reason", "subject"), [("resolved", "ENDED"), ("false_alert", "FALSE ALERT")])
def test_the_media_get_the_release_each_update_and_the_end(portal, smtp, reason, subject):
    alert = portal.send(portal.report(sections=["II"]))
    portal.mail()
    portal.sign_off(alert, "IV")
    portal.mail()
    portal.ok(portal.try_approval(alert))
    portal.released(alert)
    portal.mail()
    portal.end(alert, reason)
    portal.mail()
    portal.mail()
    assert subjects(smtp) == [
        "AMBER Alert: Riley Example",
        "UPDATE: AMBER Alert: Riley Example",
        f"{subject}: AMBER Alert",
    ]
    texts = list(map(judges.mail_text, smtp.to(NEWSROOM)))
    assert "This is an update. The vehicle has Louisiana license plate 715 TQM." in texts[1]
    assert [("715 TQM" in text, "Riley" in text, "this afternoon" in text) for text in texts] == [
        (False, True, False),
        (True, True, False),
        (False, True, False),
    ]


def test_no_retry_of_a_release_leaves_after_the_end(portal, smtp, clock):
    smtp.refusals[NEWSROOM] = "451 Try later"
    alert = portal.send(portal.report())
    portal.mail()
    portal.end(alert)
    clock.shift(timedelta(seconds=10))
    portal.mail()
    assert subjects(smtp) == ["ENDED: AMBER Alert"]


def test_a_refused_address_is_loud_and_holds_up_no_other(portal, smtp):
    smtp.refusals[NEWSROOM] = "550 No such user"
    alert = portal.send(portal.report())
    portal.mail()
    assert (len(smtp.received), "did not reach 1 address" in portal.troubles()) == (1, True)
    assert f"{NEWSROOM}: The mail server refused" in portal.browser("coordinator").get(f"/cases/{alert['id']}/").text


def test_with_no_mail_server_the_pages_say_so(portal, smtp, settings):
    settings.MAIL_URL = ""
    portal.send(portal.report())
    portal.mail()
    assert "No mail server is set" in portal.troubles()


def test_a_name_stays_text_in_the_subject_and_the_html(portal, smtp):
    portal.send(portal.report(children=[CHILD | {"first_name": "Zoë\r\nBcc: root <b>"}]))
    portal.mail()
    (message,) = smtp.to(NEWSROOM)
    assert (message["Bcc"], "Zoë Bcc: root <b>" in message["Subject"]) == (None, True)
    assert "&lt;b&gt;" in message.get_body(["html"]).get_content()


def mail_again(portal, alert):
    answer = portal.post("coordinator", f"amber/cases/{alert['id']}/mail-again")
    portal.mail()
    return answer


@pytest.mark.parametrize(
    "at_rcpt", ["", "550 5.1.8 Sender address rejected", "554 5.7.1 Relay access denied", "530 Sign in"]
)
def test_a_refusal_that_is_not_the_recipients_fault_is_retried(portal, smtp, clock, at_rcpt):
    smtp.sender_refusals, smtp.refusals = ([], {NEWSROOM: at_rcpt}) if at_rcpt else (["550 Not now"] * 2, {})
    portal.send(portal.report())
    portal.mail()
    assert subjects(smtp) == []
    clock.shift(3)
    portal.mail()
    assert (subjects(smtp), portal.troubles()) == (["AMBER Alert: Riley Example"], "")


def test_a_mailing_that_is_still_failing_after_hours_is_still_in_red(portal, smtp, clock):
    smtp.sender_refusals = ["550 Not now"] * 6
    portal.send(portal.report())
    for hours in (0, 1, 1):
        clock.shift(timedelta(hours=hours))
        portal.mail()
    assert "did not reach 2 addresses. The mail server refused the portal as sender (550)" in portal.troubles()


def test_send_again_goes_to_whoever_lacks_it_and_to_nobody_else(portal, smtp):
    smtp.refusals[NEWSROOM] = "550 No such user"
    alert = portal.send(portal.report())
    portal.mail()
    assert "Send again" in portal.browser("coordinator").get(f"/cases/{alert['id']}/").text
    assert [mail_again(portal, alert).status_code for _ in range(2)] == [200, 409]
    assert (len(smtp.to(NEWSROOM)), len(smtp.to("sheriff@example.org")), portal.troubles()) == (1, 1, "")


def test_an_empty_list_is_loud_and_can_be_made_up_for(portal, smtp):
    Subscriber.objects.all().delete()
    alert = portal.send(portal.report())
    portal.mail()
    assert "is empty" in portal.troubles()
    assert "is empty" in mail_again(portal, alert).json()["detail"]
    for key in ("media", "police"):
        Subscriber.objects.create(mailing_list=key, email=NEWSROOM)
    portal.ok(mail_again(portal, alert))
    assert portal.troubles() == ""
    portal.end(alert)
    portal.mail()
    assert subjects(smtp) == ["AMBER Alert: Riley Example", "ENDED: AMBER Alert"]


@pytest.mark.parametrize("error", [WrongState("No PDF."), OSError("No memory."), KeyError("x")])
def test_without_the_poster_the_release_goes_and_says_so_and_the_poster_can_follow(portal, smtp, monkeypatch, error):
    alert = portal.send(portal.report())
    with monkeypatch.context() as broken:
        broken.setattr(posters, "poster", Mock(side_effect=error))
        portal.mail()
        assert "The poster could not be made" in portal.troubles()
        assert mail_again(portal, alert).status_code == 409
    portal.ok(mail_again(portal, alert))
    files = [[each.get_filename() for each in message.iter_attachments()] for message in smtp.to(NEWSROOM)]
    assert (files, portal.troubles()) == ([[], ["poster.pdf"]], "")


def test_a_release_that_cannot_be_written_is_loud_until_it_is(portal, smtp, monkeypatch):
    portal.send(portal.report())
    with monkeypatch.context() as broken:
        broken.setattr(notices, "render_to_string", Mock(side_effect=KeyError))
        portal.mail()
        assert "could not be written" in portal.troubles()
    portal.mail()
    assert (len(smtp.to(NEWSROOM)), portal.troubles()) == (1, "")


def test_a_release_that_is_too_large_goes_without_its_attachments(portal, smtp, monkeypatch):
    smtp.largest = 20_000
    monkeypatch.setattr(posters, "poster", lambda _: bytes(50_000))
    portal.send(portal.report())
    portal.mail()
    text = judges.mail_text(*smtp.to(NEWSROOM))
    assert ("715 TQM" in text, text.endswith("too large for the mail server, and are left out.")) == (True, True)


def test_the_end_waits_for_a_release_that_is_on_its_way_to_that_address(portal, smtp, clock):
    alert = portal.send(portal.report())
    notices.send_due()
    outbox._queue_letters()
    on_their_way = outbox._claim("e-mail", channels.transports()["e-mail"], 0)
    portal.end(alert)
    portal.mail()
    assert smtp.received == []
    settling.settle([(delivery, "") for delivery in on_their_way])
    portal.mail()
    assert subjects(smtp) == ["ENDED: AMBER Alert"]


def test_send_again_cannot_withdraw_the_notice_of_a_retraction_that_overtakes_it(portal, smtp, monkeypatch):
    def while_typesetting(_):
        portal.end(alert, "false_alert")
        notices.send_due()
        return b"A poster"

    alert = portal.send(portal.report())
    monkeypatch.setattr(posters, "poster", Mock(side_effect=OSError))
    portal.mail()
    monkeypatch.setattr(posters, "poster", while_typesetting)
    assert mail_again(portal, alert).status_code == 409
    assert subjects(smtp) == ["AMBER Alert: Riley Example", "FALSE ALERT: AMBER Alert"]
