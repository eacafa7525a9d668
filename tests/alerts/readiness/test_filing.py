import csv
import io

from alerts.web import site


def table(browser, key):
    return list(csv.DictReader(io.StringIO(browser.get(f"/readiness/filing/{key}.csv").getvalue().decode("utf-8-sig"))))


def test_the_filing_has_every_station_code_and_activator_and_no_way_to_reach_anyone(portal, html_for_pdf):
    admin, plan = portal.browser("admin"), site.plan()
    assignments, codes, people = (
        table(admin, key) for key in ("monitoring-assignments", "header-codes", "who-may-activate")
    )

    assert {row["Station"].partition("-")[0] for row in assignments} >= {each.call_sign for each in plan.stations}
    assert sum(row["Monitors"] == "None assigned" for row in assignments) < 5
    assert {row["Code"] for row in codes} >= {"CIV", "CAE", "022000", "022033", plan.same_sender}
    assert next(row for row in people if row["Role"] == "AMBER Alert coordinator")["May"] == "Approve, End"
    whole = admin.get("/readiness/filing.pdf").text
    assert ("I certify" in whole, "555" in whole, "@example" in whole) == (True, False, False)
