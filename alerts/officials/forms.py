from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm

from alerts.officials import accounts
from alerts.refusals import BadInput, Refusal, StepUpNeeded
from alerts.web.forms import Code, PageForm, Text


class SignInForm(AuthenticationForm):
    use_required_attribute = False
    error_messages = {"invalid_login": "The username or the password is not right.", "inactive": ""}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, label_suffix="", **kwargs)
        self.fields["username"].error_messages["required"] = "Enter your username."
        self.fields["password"].error_messages["required"] = "Enter your password."

    def clean_username(self) -> str:
        return accounts.normal_username(self.cleaned_data["username"])


class CodeForm(PageForm):
    otp = Code(
        "Code from your authenticator app",
        "If you do not have your phone, enter one of your recovery codes.",
        autocomplete="one-time-code",
        inputmode="text",
    )


class EnrollForm(PageForm):
    otp = Code("The 6 digits that the app shows", autocomplete="one-time-code")


class _CodeOrPasskey(Code):
    def __init__(self, label: str, hint: str, **attrs: str) -> None:
        super().__init__(label, hint, **attrs)
        self.template_name = "forms/step_up.html"


class StepUpForm(PageForm):
    """For a step that needs a fresh second factor. The page shows the field only when the last code is too old."""

    otp = _CodeOrPasskey(
        "Code from your authenticator app",
        "Your last one is over 5 minutes old.",
        autocomplete="one-time-code",
        inputmode="text",  # A recovery code has letters.
    )

    def show(self, refusal: Refusal) -> None:
        super().show(BadInput({"otp": str(refusal)}) if isinstance(refusal, StepUpNeeded) else refusal)


class TokenForm(StepUpForm):
    name = Text("Name of the new token", "The program that will use it, say.")
    days = forms.TypedChoiceField(
        label="It lasts",
        choices=[(30, "30 days"), (90, "90 days"), (365, "1 year")],
        initial=90,
        coerce=int,
        required=False,
    )


class PasskeyForm(StepUpForm):
    name = Text("Name of the new passkey", 'Such as "Work phone".')


class ResetForm(PageForm):
    account = Text("Your username or e-mail address", autocomplete="username")


class ChoosePasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    use_required_attribute = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, label_suffix="", **kwargs)
        self.fields["new_password1"].help_text = "At least 12 characters. Three unrelated words make a good one."
        self.fields["new_password2"].help_text = ""


class NewPasswordForm(ChoosePasswordForm, PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["old_password"].widget.attrs.pop("autofocus")
