"""Signing in: the password, then the second factor or its enrollment."""

from base64 import b32encode
from typing import Any

import segno
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView, LogoutView, redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from alerts.audit import record
from alerts.officials import second_factor, sessions
from alerts.officials.forms import CodeForm, EnrollForm, SignInForm
from alerts.officials.models import Official
from alerts.refusals import Refusal
from alerts.web.forms import problems


class SignIn(LoginView):
    template_name = "officials/sign_in.html"
    authentication_form = SignInForm

    def get_success_url(self) -> str:
        return reverse("officials:second_factor", query={"next": self.get_redirect_url()})

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        return {**context, "problems": problems([context["form"]])}

    def form_invalid(self, form: Any) -> HttpResponse:
        # What was typed may be a password in the wrong box, so only a real account's name goes on the record.
        if official := Official.objects.filter(username=form.cleaned_data.get("username")).first():
            record.write("Someone", "official.sign_in_refused", official.username, f"Failed to sign in as {official}")
        return super().form_invalid(form)


sign_out = login_not_required(LogoutView.as_view())


@login_not_required
def prove_second_factor(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login(next_page(request))
    official = sessions.acting(request)
    if not second_factor.is_enrolled(official):
        return _enroll(request)
    form = CodeForm(request.POST or None)
    form.fields["otp"].widget.attrs["autofocus"] = True
    if form.is_bound:
        try:
            sessions.mark_proven(request, second_factor.prove(official, form.typed["otp"]))
        except Refusal as refusal:
            form.show(refusal)
        else:
            request.session.cycle_key()
            return redirect(next_page(request))
    return render(request, "officials/second_factor.html", {"form": form, "problems": problems([form])})


def _enroll(request: HttpRequest) -> HttpResponse:
    official = sessions.acting(request)
    form = EnrollForm(request.POST or None)
    if form.is_bound:
        try:
            sessions.mark_proven(request, second_factor.finish_enrollment(official, form.typed["otp"]))
        except Refusal as refusal:
            form.show(refusal)
        else:
            codes = second_factor.new_recovery_codes(official, sessions.proven_at(request))
            return render(request, "officials/recovery_codes.html", {"codes": codes, "next": next_page(request)})
    device = second_factor.start_enrollment(official)
    context = {
        "form": form,
        "problems": problems([form]),
        "qr_code": segno.make(device.config_url).svg_data_uri(scale=5, light="white"),
        "secret": b32encode(device.bin_key).decode(),
    }
    return render(request, "officials/enroll.html", context)


def next_page(request: HttpRequest) -> str:
    wanted = request.GET.get("next", "")
    return wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else reverse("home")
