"""Changes to the paging services, and to where a person is paged."""

from functools import partial

from django.utils.crypto import salted_hmac

from alerts import prose
from alerts.committee.effects import Effect
from alerts.committee.kinds import people
from alerts.officials import details, pagers, paging_urls
from alerts.officials.models import PagingService
from alerts.refusals import BadInput


def set_service(name: str, url: str) -> list[Effect]:
    name = details.line("name", name, 60)
    held = PagingService.objects.filter(name__iexact=name).first()
    name, theirs = (held.name, list(held.pagers.select_related("official"))) if held else (name, [])
    effect = Effect(name, told=[each.official.email for each in theirs])
    if held and not url.strip():
        line = f"It is removed, and with it {prose.counted(len(theirs), 'pager')}"
        return [effect.add([line], partial(pagers.set_service, name=name, url=""))]
    url, in_words = paging_urls.checked_service(url)
    if held and held.url == url:
        return []
    # The mark tells apart two proposals that differ only in their secrets.
    line = f"Its pages go through {in_words} (mark {salted_hmac(__name__, url, algorithm='sha256').hexdigest()[:6]})"
    return [effect.add([line], partial(pagers.set_service, name=name, url=url))]


def set_pager(official: int, service: str, address: str) -> list[Effect]:
    person = people.active(official)
    if not service or (through := PagingService.objects.filter(pk=service).first()) is None:
        raise BadInput({"service": "Choose the service."})
    address = paging_urls.checked_address(through.url, address)
    before = person.pagers.filter(service=through).values_list("address", flat=True).first() or ""
    if address == before:
        return []
    effect, line = Effect.on(person), f"{through}: from {before or 'none'} to {address or 'none'}"
    effect.in_letters[line] = f"{through}: where you are paged has changed"  # A topic or a key is a secret.
    return [effect.add([line], partial(pagers.set_pager, official=person, service=through, address=address))]
