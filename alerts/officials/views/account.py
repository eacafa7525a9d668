"""An official's own account."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from alerts.officials import accounts, authority, passkeys, second_factor, sessions, tokens
from alerts.officials.forms import CodeForm, NewPasswordForm, PasskeyForm, TokenForm
from alerts.refusals import Refusal
from alerts.web.forms import problems


def account(request: HttpRequest) -> HttpResponse:
    official = sessions.acting(request)
    action = request.POST.get("action")
    password_form = NewPasswordForm(official, request.POST if action == "password" else None)
    code_form = CodeForm(request.POST if action == "recovery_codes" else None)
    token_form = TokenForm(request.POST if action == "token" else None, auto_id="id_token_%s")
    own_tokens = {str(token.pk): token for token in tokens.usable().filter(official=official).order_by("pk")}

    if password_form.is_valid():
        accounts.set_password(official, official, password_form.cleaned_data["new_password1"])
        update_session_auth_hash(request, official)
        return _done(request, "Your password is changed.")
    if action == "confirm":
        accounts.confirm_details(official, official)
        return _done(request, "Thank you. Your details are confirmed.")
    if token := own_tokens.get(request.POST.get("revoke", "")):
        tokens.revoke(official, token)
        return _done(request, "The token is revoked.")
    own_passkeys = {str(passkey.pk): passkey for passkey in passkeys.of(official)}
    if passkey := own_passkeys.get(request.POST.get("remove_passkey", "")):
        passkeys.remove(official, passkey)
        return _done(request, "The passkey is removed.")
    for form, send in ((code_form, _new_recovery_codes), (token_form, _new_token)):
        if form.is_bound:
            try:
                return send(request, form.typed)
            except Refusal as refusal:
                form.show(refusal)

    context = {
        "grants": authority.all_grants(official),
        "codes_left": second_factor.recovery_codes_left(official),
        "tokens": own_tokens.values(),
        "passkeys": own_passkeys.values(),
        "passkey_form": PasskeyForm(auto_id="id_passkey_%s"),
        "needs_code": sessions.needs_code(request),
        "password_form": password_form,
        "code_form": code_form,
        "token_form": token_form,
        "problems": problems([password_form, code_form, token_form]),
    }
    return render(request, "officials/account.html", context)


def _done(request: HttpRequest, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("officials:account")


def _new_recovery_codes(request: HttpRequest, typed: dict[str, Any]) -> HttpResponse:
    official = sessions.acting(request)
    sessions.mark_proven(request, second_factor.prove(official, typed["otp"]))
    codes = second_factor.new_recovery_codes(official, sessions.proven_at(request))
    return render(request, "officials/recovery_codes.html", {"codes": codes, "next": request.path})


def _new_token(request: HttpRequest, typed: dict[str, Any]) -> HttpResponse:
    proven_at = sessions.step_up(request, typed["otp"])
    secret = tokens.issue_own(sessions.acting(request), typed["name"], typed.get("days") or 0, proven_at)
    return render(request, "officials/new_token.html", {"secret": secret})
