from django.conf import settings
from django.urls import path

from alerts.relay import api
from alerts.relay.views import feed, health, ipaws, stations
from alerts.relay.weather import views as weather

app_name = "relay"
urlpatterns = [
    path("IPAWSOPEN_EAS_SERVICE/rest/feed", feed.atom, {"with_entries": True}, name="feed"),
    path("IPAWSOPEN_EAS_SERVICE/rest/update", feed.atom, {"with_entries": False}, name="update"),
    path("IPAWSOPEN_EAS_SERVICE/rest/eas/<uuid:message_id>", feed.message, name="message"),
    path("certificate.pem", feed.certificate, name="certificate"),
    path("health/live", health.live, name="live"),
    path("health/ready", health.ready, name="ready"),
    path("weather/", weather.listing, name="weather"),
    path("ipaws/", ipaws.ipaws_page, name="ipaws"),
    path("alerts/<uuid:alert_id>/channels/decide/", ipaws.decide, name="decide"),
    path("stations/<slug:call_sign>/", stations.station_page, name="station"),
    path("stations/<slug:call_sign>/aired/<uuid:message_id>/", stations.mark_aired, name="mark_aired"),
    path("api/v1/alerts/<uuid:alert_id>/stations/", api.StationBoard.as_view()),
    path("api/v1/alerts/<uuid:alert_id>/channels/", api.Channels.as_view()),
    path("api/v1/alerts/<uuid:alert_id>/channels/decide/", api.Decide.as_view()),
    path("api/v1/stations/<slug:call_sign>/messages/", api.StationMessages.as_view()),
    path("api/v1/messages/<uuid:message_id>/broadcast.wav", api.Broadcast.as_view(), name="broadcast"),
    path("api/v1/messages/<uuid:message_id>/aired/", api.Aired.as_view(), name="aired"),
    path("api/v1/trouble/", api.Troubles.as_view()),
    path("api/v1/weather/", weather.Weather.as_view()),
]
if settings.METRICS_TOKEN:
    urlpatterns.append(path("metrics", health.prometheus))
