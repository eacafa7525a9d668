import gc
import os
from datetime import UTC, datetime
from pathlib import Path

import hypothesis
import pytest
import time_machine

from alerts.cap.signing import SigningKey
from alerts.mail.models import Subscriber
from alerts.relay import keys, stations
from alerts.speech import audio
from alerts.web import paper
from easportal.demo import cast
from tests.support import samples
from tests.support.in_process import InProcess
from tests.support.ipaws import Ipaws
from tests.support.servers import MailServer, WebhookReceiver

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
hypothesis.settings.load_profile("seeded")

AFTERNOON = datetime(2026, 3, 4, 21, 10, 5, tzinfo=UTC)
"""Wednesday, 3:10 PM in Louisiana."""


def pytest_collection_modifyitems(items):
    """The long files go first, so that no worker is left with one of them at the end."""
    items.sort(key=lambda item: item.path.parent.name != "live")


def pytest_collection_finish():
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def accounts(django_db_setup, django_db_blocker):
    """The demo's fictional people, made once for every test."""
    with django_db_blocker.unblock(), time_machine.travel(AFTERNOON):
        stations.load_from_plan()
        return cast.accounts_by_part()


@pytest.fixture
def clock():
    with time_machine.travel(AFTERNOON) as traveller:
        yield traveller


@pytest.fixture
def portal(accounts, db, clock, request, monkeypatch):
    if not request.node.get_closest_marker("listens"):
        monkeypatch.setattr(audio, "to_mp3", samples.silent_mp3)
    return InProcess(accounts)


@pytest.fixture
def receiver():
    with WebhookReceiver() as running:
        yield running


@pytest.fixture
def ipaws(settings):
    with Ipaws(keys.signing_key().certificate_pem) as running:
        settings.IPAWS_URL, settings.IPAWS_USER, settings.IPAWS_COG_ID = running.url, "example", "120000"
        yield running


@pytest.fixture
def lab(settings, tmp_path):
    key = SigningKey.generate("IPAWSOPEN_300000")
    settings.IPAWS_LAB_KEY, settings.IPAWS_LAB_CERTIFICATE = tmp_path / "key.pem", tmp_path / "certificate.pem"
    settings.IPAWS_LAB_KEY.write_bytes(key.key_pem)
    settings.IPAWS_LAB_CERTIFICATE.write_bytes(key.certificate_pem)
    keys.lab_key.cache_clear()
    with Ipaws(key.certificate_pem, "practice", "300000") as running:
        settings.IPAWS_LAB_URL, settings.IPAWS_LAB_USER, settings.IPAWS_LAB_COG_ID = running.url, "practice", "300000"
        yield running


@pytest.fixture
def passing(portal, clock):
    """Lets time pass as the scheduler and the workers would fill it, in steps that grow."""

    def seconds(count=0):
        portal.work()
        for step in [min(2**number, 64) for number in range(1000)]:
            if count <= 0:
                break
            clock.shift(min(step, count))
            count -= step
            portal.work()

    return seconds


@pytest.fixture
def smtp(db, settings):
    """A real mail server, and one address on each mailing list."""
    Subscriber.objects.all().delete()
    Subscriber.objects.create(mailing_list="media", email="newsroom@example.org")
    Subscriber.objects.create(mailing_list="police", email="sheriff@example.org")
    with MailServer() as running:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", running.port
        yield running


@pytest.fixture
def html_for_pdf(monkeypatch):
    """For tests of what a paper says, or of other things altogether: typesetting takes seconds."""
    monkeypatch.setattr(paper, "_typeset", lambda html: html)


@pytest.fixture(scope="session")
def samples_folder():
    if "EASPORTAL_SAMPLES" not in os.environ:
        pytest.skip("Set EASPORTAL_SAMPLES to a folder of real CAP messages and SAME recordings.")
    return Path(os.environ["EASPORTAL_SAMPLES"])
