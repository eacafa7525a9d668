"""Where IPAWS has not had what it is owed, or may not have, and what a person can decide about that."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from alerts.activation import ground, lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Purpose, State
from alerts.audit import record
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.relay.ipaws import owed, posting, told
from alerts.relay.ipaws.owed import Owed
from alerts.relay.ipaws.told import Account, Fate, Post
from alerts.relay.models import Delivery
from alerts.web import site

SLOW_AFTER = timedelta(seconds=10)
MISSED_SHOWS_FOR = timedelta(hours=12)

Decision = Delivery.Decision

_CALL_OPERATOR = "Call whoever operates the portal."
_NOUNS = {Purpose.ALL_CLEAR.value: "the all-clear of the", Purpose.RETRACTION.value: "the retraction of the"}
_NOUNS_FOR_PHONES = _NOUNS | {Purpose.RETRACTION.value: "the correction of the"}


@dataclass(frozen=True)
class Snag:
    what: str
    what_to_do: str
    post: Post | None = None
    """The one that a person can decide about. None while the portal is still trying."""
    send_again: str = ""
    """The words of the button, if sending again can help."""
    phones_wait: bool = False
    """Whether people lack something that they should have read."""


def of_alert(alert: Alert) -> list[Snag]:
    return [snag for account in told.accounts_of(alert.pk) for snag in of(account)]


def of(account: Account) -> Iterator[Snag]:
    if not account.channel:
        return
    found = [*(_unpaid(account, debt) for debt in owed.debts(account)), _passed_by(account), *_half_cancelled(account)]
    yield from {snag.what: snag for snag in found if snag}.values()
    yield from (_uncertain(account, post) for post in _latest_word(account) if _needs_deciding(account, post))


@record.change()
def decide(alert_id: UUID, by: Official, message_id: UUID | None, decision: str) -> None:
    """A second press, or a second person's, finds it decided and changes nothing."""
    alert = lifecycle.begin(Step.SEND_AGAIN, alert_id, by)
    if decision not in Decision.values:
        raise BadInput({"decision": "Say whether to send it again or to leave it."})
    if Delivery.objects.filter(message__alert=alert, message=message_id, decision=decision).exists():
        return
    snag = next((snag for snag in of_alert(alert) if snag.post and snag.post.message.pk == message_id), None)
    if snag is None or (decision == Decision.SEND_AGAIN and not snag.send_again):
        raise WrongState("That has been settled meanwhile, or cannot be sent again. See how it stands now.")
    Delivery.objects.filter(message=message_id, station=None).update(decision=decision)
    chose = "Chose to send it again" if decision == Decision.SEND_AGAIN else "Chose to leave it"
    lifecycle.finish(Step.SEND_AGAIN, alert, by, f"{chose}. {snag.what}", message=str(message_id), decision=decision)
    posting.post_what_is_owed(alert_id)


def _unpaid(account: Account, debt: Owed) -> Snag | None:
    what, tries = _not_told(account, debt), [post for post in account.posts if owed.pays(post, debt)]
    problem = next((post.delivery.problem for post in reversed(tries) if post.delivery and post.delivery.problem), "")
    if owed.is_too_late(account, debt):
        last = account.posts[-1] if account.posts else None
        if last is None or last.decision == Decision.LEAVE or debt.until < account.now - MISSED_SHOWS_FOR:
            return None
        way_out = "air it again" if account.alert.is_running else "request a new alert"
        return Snag(what, f"{problem} It is now too late. If it is still needed, {way_out}.".strip(), last)
    if refused := owed.refusal_of(account, debt):
        advice = f"{problem} {_CALL_OPERATOR} Once that is put right, send it again from the alert's page."
        return None if refused.decision == Decision.LEAVE else Snag(what, advice, refused, _button(account, refused))
    if all(account.disownings(post) for post in debt.names) and debt.is_cancel:
        return None  # IPAWS has said that it does not hold it, and this only makes sure.
    waiting = account.waiting.delivery if account.waiting else None
    is_slow = account.now - account.on_the_feed[-1].message.published_at > SLOW_AFTER
    has_failed = waiting is not None and waiting.attempts > 1
    if is_slow or has_failed or any(post.fate is Fate.NEVER_ARRIVED for post in tries):
        problem = (waiting and waiting.problem) or problem or ("IPAWS is slow to answer." if waiting else "")
        phones_wait = account.is_for_phones and not debt.is_cancel
        meanwhile = "Stations still get it from here." + (" Tell people by other means too." if phones_wait else "")
        advice = f"{problem} The portal keeps trying. {meanwhile} {_CALL_OPERATOR}".strip()
        return Snag(what, advice, phones_wait=phones_wait)
    return None


def _passed_by(account: Account) -> Snag | None:
    """An update with no text for phones takes the place of a text that they were still waiting for."""
    version, posts = account.alert.approved_version, account.posts
    if not (account.is_for_phones and account.alert.is_running and posts) or version.phone_text or account.waiting:
        return None
    areas = told.areas_of(posts) - told.areas_of(account.told(Purpose.MESSAGE))
    if not areas or posts[-1].decision == Decision.LEAVE:
        return None
    advice = "Its update was set to send nothing to phones. To reach them, send another update with a text for phones."
    return Snag(f"Phones in {in_brief(areas)} have not had the {version.title}.", advice, posts[-1])


def _half_cancelled(account: Account) -> Iterator[Snag]:
    for post in account.posts:
        is_open = post.is_cancel and not post.decision and post.message.expires_at > account.now
        if is_open and post.delivery and post.delivery.state == Delivery.Status.PARTLY_REFUSED:
            what = f"The {account.alert.approved_version.title} was cancelled only in part."
            yield Snag(what, f"{post.delivery.problem} It may go on showing there. Tell FEMA's IPAWS desk.", post)


def _not_told(account: Account, debt: Owed) -> str:
    title = account.alert.approved_version.title
    if not account.is_for_phones:
        noun = "the Cancel of the" if debt.is_cancel else _NOUNS.get(debt.purpose, "the")
        return f"IPAWS has not passed on {noun} {title}."
    if debt.is_cancel:
        return f"The {title} has not been cancelled on phones."
    noun = _NOUNS_FOR_PHONES.get(debt.purpose, "the update to the" if debt.names else "the")
    return f"Phones in {in_brief(debt.areas)} have not had {noun} {title}."


def _latest_word(account: Account) -> list[Post]:
    """The posts that the audience's present knowledge rests on."""
    if not account.is_for_phones:
        originals = owed.latest_round(account)
        copies = ([post for post in account.posts if owed.is_copy(post, original)] for original in originals)
        return [theirs[-1] for theirs in copies if theirs]
    purpose = account.alert.ending.for_phones if account.alert.state == State.ENDED else Purpose.MESSAGE
    return [post for post in account.reached(purpose or "") if not account.is_superseded(post)]


def _needs_deciding(account: Account, post: Post) -> bool:
    in_part = post.delivery is not None and post.delivery.state == Delivery.Status.PARTLY_REFUSED
    in_doubt = post.fate is Fate.IN_DOUBT and not account.was_taken(post)
    return (in_part or in_doubt) and not post.decision and account.now < post.message.expires_at + MISSED_SHOWS_FOR


def _uncertain(account: Account, post: Post) -> Snag:
    is_closing = account.is_for_phones and post.message.purpose != Purpose.MESSAGE
    noun = (_NOUNS_FOR_PHONES if account.is_for_phones else _NOUNS).get(post.message.purpose, "the")
    whom = f", for phones in {in_brief(post.areas)}" if account.is_for_phones else ""
    what = f"{noun} {account.alert.approved_version.title}{whom}"
    twice = "buzz phones" if account.is_for_phones else "air on stations"
    choice = f"Decide on the alert's page: sending it again could {twice} twice."
    can_help = is_closing or post.message.expires_at > account.now
    button = _button(account, post) if can_help else ""
    if post.fate is Fate.IN_DOUBT:
        advice = f"A try got no answer. Ask FEMA's IPAWS desk, or someone in the area. {choice}"
        return Snag(f"It is not known whether IPAWS has {what}.", advice, post, button)
    return Snag(
        f"IPAWS passed on {what}, only in part.", f"{post.delivery and post.delivery.problem} {choice}", post, button
    )


def _button(account: Account, post: Post) -> str:
    if post.is_cancel:
        return "Send the Cancel again"
    return f"Send it again to phones in {in_brief(post.areas)}" if account.is_for_phones else "Send it to IPAWS again"


def in_brief(areas: frozenset[str]) -> str:
    geography = site.plan().geography
    where = geography.in_brief(geography.joined(ground.codes_of(areas)))
    return f"part of {where}" if areas == ground.pieces_among(areas) else where
