from alerts.relay.models import Message, Receipt, Station
from tests.support import ipaws as stand_in
from tests.support import judges, samples


def floor(portal, role="approver"):
    return portal.browser(role).get("/").text


def test_the_operations_center_sees_that_an_amber_alert_is_live_and_only_what_the_public_does(portal, ipaws, passing):
    assert "No alert is running in Louisiana" in floor(portal)
    case = portal.send(portal.report())
    passing()
    aired = Message.objects.exclude(transmission=None).get()
    Receipt.objects.create(message=aired, station=Station.objects.get(call_sign="WFMF"), kind="aired")

    page = floor(portal)
    words = judges.words_of(page)
    assert all(each in words for each in ("AMBER Alert for", "1 of 37 stations", "IPAWS took it for phones"))
    assert ("Baton Rouge;" in words, "Shreveport" in words) == (False, True)
    assert ('data-area="022033" class="chosen"' in page, 'data-area="022017" class="gap"' in page) == (True, True)
    assert (case["case"]["public_url"] in page, case["id"] in page, "Riley" in page) == (True, False, False)
    assert 'class="floor"' not in floor(portal, "coordinator") + floor(portal, "parish_official")


def test_it_never_says_that_phones_got_what_ipaws_refused(portal, ipaws, passing):
    ipaws.for_phones = [stand_in.refuse("CMAS")] * 3
    portal.send(portal.request())
    passing(5)
    assert "Phones may not have it" in floor(portal)


def test_all_alerts_can_be_searched(portal):
    live, unsent = portal.send(portal.report()), portal.report([], **samples.SILVER)

    def found(query):
        page = portal.browser("coordinator").get(f"/alerts/?{query}").text.partition("<h1>")[2]
        return [each for each in (live, unsent) if each["id"] in page]

    assert [found(each) for each in ("q=riley", "q=silver+lincoln", "state=live", "q=flood")] == [
        [live],
        [unsent],
        [live],
        [],
    ]


def test_an_install_shows_its_agency_and_seal(portal, settings, tmp_path):
    settings.AGENCY_NAME, settings.AGENCY_SEAL = "Example Emergency Office", tmp_path / "seal.jpg"
    settings.AGENCY_SEAL.write_bytes(samples.photo())
    page = portal.fetch("/sign-in/").decode()
    assert ("Example Emergency Office" in page, portal.fetch("/seal")[:2]) == (True, b"\xff\xd8")
