"""What goes from a case when its alert is expunged. The outcome and the times stay, for the yearly figures."""

from django.utils import timezone

from alerts.activation.models import Alert, Pronunciation
from alerts.audit import erasure, record
from alerts.officials import typed_forms
from alerts.retention import expunging
from amber.models import Attachment, Case, DoneDuty, Review, Tip, TipDesk


def remove(alert: Alert) -> tuple[set[str], dict[str, int]]:
    """The blobs that it had, and how many of each thing went."""
    attached = Attachment.objects.filter(case=alert.pk)
    files = {name for pair in attached.values_list("content", "thumbnail") for name in pair if name}
    respelled = {word for words in alert.versions.values_list("respellings", flat=True) for word in words}
    Pronunciation.objects.filter(word__in=respelled).delete()
    DoneDuty.objects.filter(case=alert.pk).update(note="")
    Review.objects.filter(case=alert.pk).update(findings="")
    Case.objects.filter(pk=alert.pk).update(notice_due=False, told_it_is_over=True, seen_at=alert.case.last_seen_at)
    tips = Tip.objects.filter(case=alert.pk)
    files |= set(tips.exclude(photo=None).values_list("photo", flat=True))
    had_a_lead, count = tips.filter(outcome=Tip.Outcome.FOUND).exists(), tips.count()
    TipDesk.objects.filter(case=alert.pk).update(sorted_by="", had_a_lead=had_a_lead)
    tips.only("pk").delete()
    Attachment.objects.filter(case=None, content__in=attached.values("content")).delete()  # From a form left unsent.
    return files, {"file": attached.delete()[0], "tip": count}


def forget_unsent() -> None:
    """A photo from a form that was never sent belongs to no case, so no expungement would reach it."""
    left = Attachment.objects.filter(case=None, added_at__lt=timezone.now() - 2 * typed_forms.KEPT_FOR)
    if left.exists():
        with record.change():
            files = {name for pair in left.values_list("content", "thumbnail") for name in pair if name}
            left.delete()
            erasure.erase_blobs(files, expunging.listed_elsewhere())
