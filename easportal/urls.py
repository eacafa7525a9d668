from django.conf import settings
from django.urls import include, path

from alerts.web import outages
from easportal import views
from easportal.api_docs import views as api_docs

urlpatterns = [
    path("", views.home, name="home"),
    path("status/", views.status, name="status"),
    path("certificates.pem", views.certificates, name="certificates"),
    path("api/v1/schema/", api_docs.Description.as_view(), name="schema"),
    path("api/v1/docs/", api_docs.page, name="api_docs"),
    path("seal", views.seal, name="seal"),
    path("", include("amber.urls")),
    path("", include("alerts.public.urls")),
    path("", include("alerts.readiness.urls")),
    path("", include("alerts.committee.urls")),
    path("", include("alerts.paging.urls")),
    path("", include("alerts.relay.urls")),
    path("", include("alerts.activation.urls")),
    path("", include("alerts.officials.urls")),
]
if settings.DEMO:
    urlpatterns.append(path("demo/", include("easportal.demo.urls")))

handler404 = views.not_found
handler500 = outages.server_error
