from django.urls import include, path
from rest_framework.routers import SimpleRouter

from alerts.web import crowd
from amber.views import api, case, desk, files, looking_back, public, report, tip_api, tip_pages

router = SimpleRouter(use_regex_path=False)
router.register("amber/cases", api.Cases, basename="api")
router.register("amber/referrals", api.Referrals, basename="api-referrals")

app_name = "amber"
urlpatterns = [
    path("cases/new/", report.NewReport.as_view(), name="new"),
    path("cases/key-in/", report.NewReport.as_view(keyed_in=True), name="key_in"),
    path("drills/cases/new/", report.NewReport.as_view(is_drill=True), name="new_drill"),
    path("drills/cases/key-in/", report.NewReport.as_view(keyed_in=True, is_drill=True), name="key_in_drill"),
    path("cases/referrals/", desk.referrals, name="referrals"),
    path("cases/reviews/", desk.reviews, name="reviews"),
    path("cases/<uuid:alert_id>/", case.CasePage.as_view(), name="alert"),
    path("cases/<uuid:case_id>/change/", report.ChangeReport.as_view(), name="change"),
    path("cases/<uuid:case_id>/outputs/", desk.outputs, name="outputs"),
    path("cases/<uuid:case_id>/review/", desk.case_review, name="review"),
    path("cases/<uuid:case_id>/tips/", tip_pages.tips, name="tips"),
    path("cases/<uuid:case_id>/tips/<int:number>/", tip_pages.tip, name="tip"),
    path("cases/<uuid:case_id>/tips/<int:number>/photo.jpg", tip_pages.photo),
    path("cases/year/", looking_back.page, name="year"),
    path("cases/year.csv", looking_back.as_csv, name="year_csv"),
    path("cases/year.pdf", looking_back.as_pdf, name="year_pdf"),
    path("amber/<slug:public_id>/tip/", public.tip, name="public_tip"),
    path("amber/<slug:public_id>/es/tip/", public.tip, {"language": "es"}, name="public_tip_es"),
    path("amber/", public.active_alerts, name="active"),
    path("amber/<slug:public_id>/", public.public_case, name="public_case"),
    path("amber/<slug:public_id>/es/", public.public_case, {"language": "es"}, name="public_case_es"),
    path("amber/<slug:public_id>/es/poster.pdf", public.poster, {"language": "es"}, name="public_poster_es"),
    path("amber/<slug:public_id>/poster.pdf", public.poster, name="public_poster"),
    path("amber/<slug:public_id>/<uuid:photo_id>.jpg", public.photo, name="public_photo"),
    path("amber/<slug:public_id>/<uuid:photo_id>-small.jpg", public.photo, {"small": True}, name="public_thumbnail"),
    path("api/v1/amber/blank-form.pdf", files.BlankForm.as_view(), name="blank_form"),
    path("api/v1/amber/attachments/<uuid:attachment_id>/", files.AttachmentFile.as_view(), name="attachment"),
    path("api/v1/amber/cases/<uuid:case_id>/report.pdf", files.SignedForm.as_view(), name="signed_form"),
    path(
        "api/v1/amber/cases/<uuid:case_id>/activation-file.pdf", files.ActivationFile.as_view(), name="activation_file"
    ),
    path("api/v1/amber/cases/<uuid:case_id>/poster.pdf", files.Poster.as_view(), name="poster"),
    path("api/v1/amber/tips/", crowd.taken_in_turn(tip_api.PublicTips.as_view())),
    path("api/v1/amber/cases/<uuid:case_id>/tips/", tip_api.CaseTips.as_view()),
    path("api/v1/amber/cases/<uuid:case_id>/tips/watch/", tip_api.Watch.as_view()),
    path("api/v1/amber/cases/<uuid:case_id>/tips/<int:number>/", tip_api.OneTip.as_view()),
    path("api/v1/", include(router.urls)),
]
