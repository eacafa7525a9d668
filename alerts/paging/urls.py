from django.urls import path

from alerts.paging import views

app_name = "paging"
urlpatterns = [path("account/paging/", views.own, name="own")]
