"""What every open page asks each second must stay cheap as stations and years pile up."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from alerts.relay import outbox, receipts
from alerts.relay.models import Delivery, Message, Station

GROW_WITH_THE_YEARS = (
    r"SCAN (?:relay_(?:message|delivery|receipt|weathermessage)|activation_|audit_entry|mail_letter|U\d)"
)


def queries(work):
    with CaptureQueriesContext(connection) as captured:
        work()
    return [query["sql"] for query in captured]


def send_with_more_stations(portal, count):
    first = Station.objects.count()
    added = Station.objects.bulk_create(
        Station(call_sign=f"X{first + n}", local_area="baton-rouge", webhook_url="https://station.example.org/")
        for n in range(count)
    )
    alert = portal.send(portal.request(skip_phones=True))
    Delivery.objects.exclude(station=None).update(state="failed", problem="It answered HTTP 404.")
    receipts.fetched(added[0], Message.objects.last())
    return alert


@pytest.mark.parametrize(
    ("role", "path"),
    [("approver", "/status/"), ("approver", "/alerts/{id}/"), ("station", "/stations/WFMF/"), ("admin", "/stations/")],
)
def test_a_pages_queries_do_not_grow_with_the_stations_or_the_alerts(portal, ipaws, role, path):
    browser, counts = portal.browser(role), []
    for more in (2, 60):
        url = path.format(**send_with_more_stations(portal, more))
        assert browser.get(url).status_code == 200
        counts.append(len(queries(lambda url=url: browser.get(url))))
    assert counts[0] == counts[1]


@pytest.mark.parametrize("who", ["approver", "coordinator", "station", "admin"])
def test_nothing_that_runs_each_second_reads_a_whole_table(portal, ipaws, who):
    send_with_more_stations(portal, 2)
    browser = portal.browser(who)
    asked = queries(lambda: (browser.get("/status/"), outbox.has_work()))
    with connection.cursor() as cursor:
        plans = {
            sql: str(cursor.execute(f"EXPLAIN QUERY PLAN {sql}").fetchall())
            for sql in asked
            if sql.startswith("SELECT")
        }
    assert 5 < len(plans) <= 30
    scans = [
        f"{found[0]} in {sql.partition(' FROM ')[2]}"
        for sql, plan in plans.items()
        if (found := re.search(GROW_WITH_THE_YEARS, plan))
    ]
    assert not scans, "\n".join(scans)
