from django.urls import include, path
from rest_framework.routers import SimpleRouter

from alerts.activation import api
from alerts.activation.views import alert, compose, composing_aids, pronunciations, sounder, voice

router = SimpleRouter(use_regex_path=False)
router.register("alerts", api.Alerts, basename="api")

app_name = "activation"
urlpatterns = [
    path("alerts/", alert.all_alerts, name="alerts"),
    path("alerts/new/", compose.NewAlert.as_view(), name="new"),
    path("alerts/saved/", composing_aids.saved_for_the_agency, name="saved"),
    path("alerts/atlas.json", composing_aids.atlas, name="atlas"),
    path("drills/alerts/new/", compose.NewAlert.as_view(is_drill=True), name="new_drill"),
    path("pronunciations/", pronunciations.pronunciations, name="pronunciations"),
    path("sounder/", sounder.sounder_page, name="sounder"),
    path("alerts/<uuid:alert_id>/", alert.AlertPage.as_view(), name="alert"),
    path("alerts/<uuid:alert_id>/change/", compose.ChangeAlert.as_view(), name="change"),
    path("api/v1/alerts/<uuid:alert_id>/scripts/<int:script_id>/voice.mp3", voice.ScriptVoice.as_view(), name="voice"),
    path("api/v1/alerts/<uuid:alert_id>/samples/<int:voice_id>.mp3", voice.SampleVoice.as_view(), name="sample"),
    path("api/v1/", include(router.urls)),
]
