from django.utils import timezone

from alerts.activation.models import Alert
from tests.support.typed import case_file


def test_the_released_way_to_tell_phones_still_imports_and_sends_what_is_owed(portal, ipaws, settings):
    from alerts.relay import phones

    settings.IPAWS_URL = ""
    portal.send(portal.request())
    settings.IPAWS_URL = ipaws.url
    for tell in (phones.release, phones.cancel):
        tell(Alert.objects.get(), timezone.now())
        portal.mail()
        assert ipaws.types() == ["Alert"]


def test_the_released_phrases_still_take_a_report_as_typed(clock):
    from amber.report import Child, Suspect, Vehicle

    from amber import phrases, short_texts

    child, car = Child(first_name="RILEY", age_years=7, sex="m", race="white"), Vehicle(make="Toyota", plate="715 TQM")
    assert [phrases.names([child]), phrases.age(child), phrases.looks(child)] == [
        "Riley",
        "7 years old",
        "a white male",
    ]
    assert phrases.child(Child(clothing="Black hoodie and jeans")).clothing == "a black hoodie and jeans"
    assert phrases.suspects([Suspect(name="Morgan Nobody")]) == "Morgan Nobody"
    assert phrases.vehicles([car]) == "a Toyota with license plate 715 TQM"
    assert short_texts.for_signs([car])[1] == ["LOOK FOR", "TOYOTA", "LIC 715 TQM"]
    assert [phrases.plain("BLK hair", "hair"), phrases.run_on("Wearing A hat.", "wearing")] == ["black", "a hat"]


def test_the_released_report_still_lacks_what_is_withheld(clock):
    from amber import script, withholding

    typed = {"vehicles": [{"make": "Toyota"}], "last_seen": {"direction": "east in a Toyota"}, "witnesses": "A clerk."}
    public = withholding.released(case_file(signed=["II"], **typed))
    assert (public.vehicles, public.last_seen.direction, public.witnesses) == ([], "east", "")
    assert [car.make for car in script.aired_vehicles(case_file(**typed))] == ["Toyota"]
