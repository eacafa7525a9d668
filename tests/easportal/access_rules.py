"""Who may use each route. A route that is not here fails the test beside this file.

The alerts in the addresses are those of `official` and `police`, and the station is that of `station`.
"""

COORDINATORS = {"coordinator"}
COMMANDERS = {"lsp_commander", "cid_commander"}
DESK = {"desk", *COORDINATORS}
CASE_READERS = {"police", *DESK, *COMMANDERS}
REQUESTERS = {"official", "approver", "parish_official"}
ADMIN, STATION, POLICE, APPROVER = {"admin"}, {"station"}, {"police"}, {"approver"}
ALERT_READERS = {"official", "approver", "parish_official"}
SIGNED_IN = CASE_READERS | REQUESTERS | ADMIN | STATION
ANYONE = SIGNED_IN | {"stranger"}

REASON = {"reason": "Because."}

RULES = [
    (ANYONE, "sign-in/passkey/"),
    (SIGNED_IN, "account/passkeys/"),
    (ANYONE, "sign-in/ sign-in/reset/ sign-in/password/<str:token>/ sign-out/ api/v1/schema/ api/v1/docs/"),
    (ANYONE, "seal certificate.pem certificates.pem health/ready health/live"),
    (ANYONE, "IPAWSOPEN_EAS_SERVICE/rest/feed IPAWSOPEN_EAS_SERVICE/rest/update"),
    (ANYONE, "IPAWSOPEN_EAS_SERVICE/rest/eas/<uuid:message_id>"),
    (ANYONE, "amber/ amber/<slug:public_id>/ amber/<slug:public_id>/poster.pdf"),
    (ANYONE, "amber/<slug:public_id>/es/ amber/<slug:public_id>/es/poster.pdf"),
    (ANYONE, "amber/<slug:public_id>/<uuid:photo_id>.jpg amber/<slug:public_id>/<uuid:photo_id>-small.jpg"),
    (SIGNED_IN, "/ status/ account/ account/paging/ sign-in/code/ api/v1/me/ api/v1/step-up/ api/v1/trouble/"),
    # General alerts
    (SIGNED_IN, "alerts/ api/v1/alerts/"),
    (ANYONE, "a/ a/es/ a/feed.atom a/feed.geojson a/<slug:public_id> a/<slug:public_id>/es"),
    (SIGNED_IN, "alerts/atlas.json"),
    (REQUESTERS, "alerts/new/ drills/alerts/new/ alerts/saved/"),
    (APPROVER | COORDINATORS, "pronunciations/"),
    (ALERT_READERS, "alerts/<uuid:alert_id>/ api/v1/alerts/<uuid:pk>/ api/v1/alerts/<uuid:pk>/record/"),
    (ALERT_READERS, "api/v1/alerts/<uuid:alert_id>/stations/ api/v1/alerts/<uuid:alert_id>/channels/"),
    (ALERT_READERS, "api/v1/alerts/<uuid:alert_id>/scripts/<int:script_id>/voice.mp3"),
    ({"official", "approver"}, "api/v1/alerts/<uuid:alert_id>/samples/<int:voice_id>.mp3"),
    (
        {"official", "approver"},
        "alerts/<uuid:alert_id>/channels/decide/ api/v1/alerts/<uuid:alert_id>/channels/decide/",
    ),
    (ADMIN | APPROVER | COORDINATORS, "ipaws/"),
    (ALERT_READERS, "alerts/<uuid:alert_id>/false-alert-report/ alerts/<uuid:alert_id>/false-alert-report.pdf"),
    ({"official"}, "alerts/<uuid:alert_id>/change/ api/v1/alerts/<uuid:pk>/update/ api/v1/alerts/<uuid:pk>/recording/"),
    ({"official"}, "api/v1/alerts/<uuid:pk>/submit/ api/v1/alerts/<uuid:pk>/withdraw/"),
    (APPROVER, "api/v1/alerts/<uuid:pk>/callback/ api/v1/alerts/<uuid:pk>/approve/ api/v1/alerts/<uuid:pk>/decline/"),
    (APPROVER, "api/v1/alerts/<uuid:pk>/send-back/ api/v1/alerts/<uuid:pk>/pronunciations/"),
    (APPROVER, "api/v1/alerts/<uuid:pk>/send-now/ api/v1/alerts/<uuid:pk>/extend/"),
    ({"official", "approver"}, "api/v1/alerts/<uuid:pk>/end/"),
    (APPROVER, "weather/ api/v1/alerts/<uuid:pk>/other-number/"),
    (set(), "api/v1/weather/"),  # For the Weather Service alone, which has no sample account.
    # Cases
    (SIGNED_IN, "api/v1/amber/cases/ api/v1/amber/blank-form.pdf"),
    (POLICE, "cases/new/ drills/cases/new/"),
    (DESK, "cases/key-in/ drills/cases/key-in/ api/v1/amber/cases/<uuid:id>/confirming-call/"),
    (POLICE | DESK, "cases/referrals/ api/v1/amber/referrals/ cases/<uuid:case_id>/change/"),
    (POLICE | DESK, "api/v1/amber/cases/<uuid:id>/attachments/ api/v1/amber/cases/<uuid:id>/attachments/remove/"),
    (CASE_READERS, "cases/<uuid:alert_id>/ cases/<uuid:case_id>/outputs/ cases/<uuid:case_id>/review/"),
    (CASE_READERS, "api/v1/amber/cases/<uuid:id>/ api/v1/amber/attachments/<uuid:attachment_id>/"),
    (CASE_READERS, "api/v1/amber/cases/<uuid:id>/outputs/ api/v1/amber/cases/<uuid:id>/review/"),
    (CASE_READERS, "api/v1/amber/cases/<uuid:case_id>/report.pdf api/v1/amber/cases/<uuid:case_id>/poster.pdf"),
    (CASE_READERS, "api/v1/amber/cases/<uuid:case_id>/activation-file.pdf"),
    ({"lsp_commander"}, "api/v1/amber/cases/<uuid:id>/sections/"),
    (COORDINATORS, "cases/reviews/ api/v1/amber/cases/<uuid:id>/override/ api/v1/amber/cases/<uuid:id>/wording/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/phone-text/ api/v1/amber/cases/<uuid:id>/attachments/publish/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/advisory/ api/v1/amber/cases/<uuid:id>/advisory/upgrade/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/advisory/cancel/ api/v1/amber/cases/<uuid:id>/areas/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/mail-again/ api/v1/amber/cases/<uuid:id>/facts/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/advisory/preview/"),
    (POLICE, "api/v1/amber/cases/<uuid:id>/plate/"),
    (POLICE | DESK, "api/v1/amber/cases/<uuid:id>/duties/ api/v1/amber/cases/<uuid:id>/found/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/kind/ api/v1/amber/cases/<uuid:id>/circle/"),
    (COORDINATORS, "api/v1/amber/cases/<uuid:id>/medical/ api/v1/amber/cases/<uuid:id>/hold-phones/"),
    (COORDINATORS | ADMIN, "cases/year/ cases/year.csv cases/year.pdf"),
    # Tips
    (ANYONE, "amber/<slug:public_id>/tip/ amber/<slug:public_id>/es/tip/ api/v1/amber/tips/"),
    (POLICE | DESK, "cases/<uuid:case_id>/tips/ cases/<uuid:case_id>/tips/<int:number>/"),
    (POLICE | DESK, "cases/<uuid:case_id>/tips/<int:number>/photo.jpg api/v1/amber/cases/<uuid:case_id>/tips/"),
    (
        POLICE | DESK,
        "api/v1/amber/cases/<uuid:case_id>/tips/watch/ api/v1/amber/cases/<uuid:case_id>/tips/<int:number>/",
    ),
    # Stations
    (STATION, "stations/<slug:call_sign>/ stations/<slug:call_sign>/aired/<uuid:message_id>/"),
    (STATION, "api/v1/stations/<slug:call_sign>/messages/ api/v1/messages/<uuid:message_id>/aired/"),
    (STATION | ALERT_READERS, "api/v1/messages/<uuid:message_id>/broadcast.wav"),
    (
        STATION | ADMIN,
        "stations/<slug:call_sign>/log/ stations/<slug:call_sign>/log.csv stations/<slug:call_sign>/log.pdf",
    ),
    (STATION | ADMIN, "stations/<slug:call_sign>/checklist/ stations/<slug:call_sign>/tests/<uuid:test_id>/"),
    (STATION | ADMIN, "api/v1/stations/<slug:call_sign>/log/"),
    (STATION, "api/v1/stations/<slug:call_sign>/tests/<uuid:test_id>/"),
    (STATION, "api/v1/stations/<slug:call_sign>/tests/<uuid:test_id>/proof/"),
    # Readiness
    (SIGNED_IN, "readiness/ readiness/network/ api/v1/tests/ api/v1/tests.ics"),
    (SIGNED_IN, "readiness/calendars/<slug:key>/<int:year>/ readiness/calendars/<slug:key>/<int:year>/calendar.pdf"),
    (ADMIN | APPROVER, "readiness/tests/<uuid:test_id>/ readiness/tests/<uuid:test_id>/results.csv"),
    (ADMIN, "readiness/calendars/<slug:key>/<int:year>/propose/ readiness/tests/<uuid:test_id>/move/"),
    (ADMIN, "readiness/stations/ readiness/practice/"),
    # The committee
    (ADMIN, "paging/ officials/<int:pk>/pager/ retention/ retention/<uuid:alert_id>/"),
    (ADMIN, "readiness/filing/ readiness/filing.pdf readiness/filing/<slug:table>.<slug:ending>"),
    (ADMIN, "officials/ officials/export.<slug:ending> officials/roster.pdf officials/import/ officials/invite/"),
    (ADMIN, "officials/<int:pk>/ officials/<int:pk>/details/ officials/<int:pk>/role/ officials/<int:pk>/designee/"),
    (ADMIN, "officials/<int:pk>/second-factor/ officials/<int:pk>/reinstate/"),
    (ADMIN, "agencies/ agencies/new/ agencies/<int:pk>/ sounder/ changes/ changes/<int:pk>/"),
    (
        ADMIN,
        "stations/ stations/export.<slug:ending> stations/import/ stations/new/ stations/<slug:call_sign>/settings/",
    ),
    (ADMIN, "mailing-lists/ mailing-lists/<slug:key>/ mailing-lists/<slug:key>/import/"),
    (ADMIN, "mailing-lists/<slug:key>/export.<slug:ending> record/ record/export.csv record/head.json"),
]
ALLOWED = {route.removeprefix("/"): roles for roles, routes in RULES for route in routes.split()}

BODIES = {
    "approve": {"digest": "0"},
    "callback": {"code": "0"},
    "decide": {"message": "00000000-0000-0000-0000-000000000000", "decision": "leave"},
    "end": {"reason": "resolved"},
    "extend": {"minutes": 60},
    "pronunciations": {"word": "Example", "respelling": "ig-ZAM-pul"},
    "update": {"actions": "Buses are running."},
    "step-up": {"otp": "0"},
    "sections": {"section": "II"},
    "areas": {"areas": ["022000"]},
    "kind": {"kind": "amber"},
    "circle": {"miles": 10},
    "duties": {"duty": "none"},
    "wording": {"sections": {}},
    "confirming-call": {"caller": "Sergeant Sample"},
    "tests": {"reason": "The receiver was down."},
    **dict.fromkeys(["decline", "send-back", "override", "advisory", "upgrade"], REASON),
}
"""By the last word of an address: a body that is good enough to be judged on who sent it."""
