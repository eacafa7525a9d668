"""The short form of the fault drill, and the tests of the life cycle again on PostgreSQL."""

import subprocess
import sys

import pytest

from tests.support.servers import environment, postgresql

LIFE_CYCLE = [
    "tests/alerts/activation/test_every_order_of_steps.py",
    "tests/alerts/activation/test_lifecycle.py",
    "tests/alerts/activation/test_schedule.py",
    "tests/alerts/activation/test_updates.py",
    "tests/alerts/public/test_pages.py",
    "tests/alerts/relay/test_feed.py",
    "tests/alerts/relay/test_outbox.py",
    "tests/alerts/relay/weather/test_poller.py",
]


def python(*arguments, root, **variables):
    command, variables = [sys.executable, "-m", *arguments], environment() | variables
    done = subprocess.run(command, capture_output=True, text=True, timeout=1200, cwd=root, env=variables)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout


@pytest.mark.slow
def test_whatever_breaks_no_alert_is_lost_doubled_or_sent_after_its_end(pytestconfig):
    report = python("benchmarks.fault_drills", "--alerts=12", root=pytestconfig.rootpath)
    assert all(
        words in report for words in ("12 alerts approved", "restart PostgreSQL", "IPAWS down", "Lost: 0", "Passed")
    )


@pytest.mark.slow
def test_the_life_cycle_holds_on_postgresql(pytestconfig):
    with postgresql() as url:
        settings = "--ds=tests.support.postgresql_settings"
        report = python(
            "pytest", "-q", "-m", "not slow", settings, *LIFE_CYCLE, root=pytestconfig.rootpath, TEST_DATABASE_URL=url
        )
    assert " passed" in report


@pytest.mark.slow
def test_the_portal_outlasts_a_stepped_clock_a_full_disk_and_a_hung_database(pytestconfig):
    report = python("benchmarks.fault_drills", "--machine", root=pytestconfig.rootpath)
    assert all(words in report for words in ("Clock:", "Hung database:", "Hung scheduler:", "disk"))
