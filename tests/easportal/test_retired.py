from django.utils import timezone

from alerts.activation.models import Alert


def test_the_released_way_to_tell_phones_still_imports_and_sends_what_is_owed(portal, ipaws, settings):
    from alerts.relay import phones

    settings.IPAWS_URL = ""
    portal.send(portal.request())
    settings.IPAWS_URL = ipaws.url
    for tell in (phones.release, phones.cancel):
        tell(Alert.objects.get(), timezone.now())
        portal.mail()
        assert ipaws.types() == ["Alert"]
