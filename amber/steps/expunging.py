"""What goes from a case when its alert is expunged. The outcome and the times stay, for the yearly figures."""

from alerts.activation.models import Alert, Pronunciation
from amber.models import Attachment, Case, DoneDuty, Review


def remove(alert: Alert) -> tuple[set[str], dict[str, int]]:
    """The blobs that it had, and how many of each thing went."""
    attached = Attachment.objects.filter(case=alert.pk)
    files = {name for pair in attached.values_list("content", "thumbnail") for name in pair if name}
    respelled = {word for words in alert.versions.values_list("respellings", flat=True) for word in words}
    Pronunciation.objects.filter(word__in=respelled).delete()
    DoneDuty.objects.filter(case=alert.pk).update(note="")
    Review.objects.filter(case=alert.pk).update(findings="")
    Case.objects.filter(pk=alert.pk).update(notice_due=False, told_it_is_over=True)
    return files, {"file": attached.delete()[0]}
