from django.urls import path

from alerts.public import views

# Short, since an alert's address shares a phone's 360 characters.
app_name = "public"
urlpatterns = [
    path("a/", views.alerts, name="alerts"),
    path("a/es/", views.alerts, {"language": "es"}, name="alerts_es"),
    path("a/feed.atom", views.atom, name="atom"),
    path("a/feed.geojson", views.geojson, name="geojson"),
    path("a/<slug:public_id>", views.alert, name="alert"),
    path("a/<slug:public_id>/es", views.alert, {"language": "es"}, name="alert_es"),
]
