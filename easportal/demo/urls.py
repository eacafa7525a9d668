from django.urls import path

from easportal.demo import views

app_name = "demo"
urlpatterns = [
    path("play/", views.play, name="play"),
    path("sample-report/", views.sample_report, name="sample_report"),
    path("phones/", views.phones, name="phones"),
    path("mailbox/", views.mailbox, name="mailbox"),
    path("mailbox/<uuid:letter_id>/", views.mailbox, name="letter"),
    path("mailbox/<uuid:letter_id>/<int:number>/", views.attachment, name="attachment"),
]
