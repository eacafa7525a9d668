from django.urls import path

from alerts.officials import api
from alerts.officials.views import account, passkeys, password, sign_in

app_name = "officials"
urlpatterns = [
    path("sign-in/", sign_in.SignIn.as_view(), name="sign_in"),
    path("sign-in/code/", sign_in.prove_second_factor, name="second_factor"),
    path("sign-in/passkey/", passkeys.prove, name="prove_passkey"),
    path("sign-in/reset/", password.ask_for_reset, name="reset"),
    path("sign-in/password/<str:token>/", password.choose, name="choose_password"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("account/", account.account, name="account"),
    path("account/passkeys/", passkeys.add, name="add_passkey"),
    path("api/v1/me/", api.Me.as_view()),
    path("api/v1/step-up/", api.StepUp.as_view()),
]
