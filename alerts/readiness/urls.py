from django.urls import path

from alerts.readiness import api
from alerts.readiness.views import calendars, false_alerts, filing, oversight, stations

app_name = "readiness"
urlpatterns = [
    path("readiness/", calendars.overview, name="overview"),
    path("readiness/calendars/<slug:key>/<int:year>/", calendars.calendar_page, name="calendar"),
    path("readiness/calendars/<slug:key>/<int:year>/propose/", calendars.propose, name="propose"),
    path("readiness/calendars/<slug:key>/<int:year>/calendar.pdf", calendars.calendar_pdf, name="calendar_pdf"),
    path("readiness/tests/<uuid:test_id>/", oversight.test_page, name="test"),
    path("readiness/tests/<uuid:test_id>/results.csv", oversight.test_csv, name="test_csv"),
    path("readiness/tests/<uuid:test_id>/move/", calendars.move, name="move"),
    path("readiness/network/", oversight.network_page, name="network"),
    path("readiness/filing/", filing.page, name="filing"),
    path("readiness/filing.pdf", filing.whole, name="filing_pdf"),
    path("readiness/filing/<slug:table>.<slug:ending>", filing.table, name="filing_table"),
    path("readiness/stations/", oversight.stations_page, name="stations"),
    path("readiness/practice/", oversight.practice_page, name="practice"),
    path("stations/<slug:call_sign>/log/", stations.log_page, name="log"),
    path("stations/<slug:call_sign>/log.csv", stations.log_csv, name="log_csv"),
    path("stations/<slug:call_sign>/log.pdf", stations.log_pdf, name="log_pdf"),
    path("stations/<slug:call_sign>/tests/<uuid:test_id>/", stations.result_page, name="result"),
    path("stations/<slug:call_sign>/checklist/", stations.checklist_page, name="checklist"),
    path("alerts/<uuid:alert_id>/false-alert-report/", false_alerts.report_page, name="false_alert"),
    path("alerts/<uuid:alert_id>/false-alert-report.pdf", false_alerts.report_pdf, name="false_alert_pdf"),
    path("api/v1/tests/", api.Tests.as_view()),
    path("api/v1/tests.ics", api.TestsAsCalendar.as_view(), name="icalendar"),
    path("api/v1/stations/<slug:call_sign>/log/", api.Log.as_view()),
    path("api/v1/stations/<slug:call_sign>/tests/<uuid:test_id>/", api.Entry.as_view()),
    path("api/v1/stations/<slug:call_sign>/tests/<uuid:test_id>/proof/", api.Proof.as_view()),
]
