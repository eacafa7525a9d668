"""The forms that propose a change to an official."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from alerts.committee import forms
from alerts.committee.kinds import roles
from alerts.committee.views import pages
from alerts.officials import phones
from alerts.officials.models import Official
from alerts.web import site
from alerts.web.forms import PageForm


@pages.for_administrators
def invite(request: HttpRequest) -> HttpResponse:
    lead = "Once this is approved they get a link by e-mail, to choose a password and set up an authenticator app."
    return pages.proposing(
        request, forms.InviteForm(pages.posted(request)), "invite", {}, title="Invite an official", lead=lead
    )


@pages.for_administrators
def details(request: HttpRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(Official, pk=pk)
    initial = {name: getattr(official, name) for name in ("name", "title", "email")}
    initial |= {"agency": official.agency_id, "phone": phones.for_reading(official.callback_number)}
    form = forms.DetailsForm(pages.posted(request), initial=initial)
    return _about(request, official, form, "details", "Change the details of")


@pages.for_administrators
def role(request: HttpRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(Official, pk=pk)
    held = roles.own_roles(official).get(request.GET.get("role", ""))
    initial = {name: getattr(held, name) for name in forms.RoleForm.base_fields} if held else {}
    form = forms.RoleForm(pages.posted(request), initial=initial)
    return _about(request, official, form, "role", "Change a role of" if held else "Give a role to")


@pages.for_administrators
def designee(request: HttpRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(Official, pk=pk)
    form = forms.DesigneeForm(pages.posted(request), initial={"first_day": site.today()})
    form.offer_roles_of(official)
    lead = "The designee has the same events and areas on these days, and is called back at their own number."
    return pages.proposing(
        request, form, "designee", {}, title=f"Name a designee for {official.name}", lead=lead, back=official
    )


@pages.for_administrators
def second_factor(request: HttpRequest, pk: int) -> HttpResponse:
    official, form = get_object_or_404(Official, pk=pk), forms.SecondFactorForm(pages.posted(request))
    number = phones.for_reading(official.callback_number) or "a number that you know to be theirs"
    lead = f"For a lost phone. First call {number}, to be sure that it is {official.name} who asks."
    return _about(request, official, form, "second_factor", "Reset the second factor of", lead)


@pages.for_administrators
def pager(request: HttpRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(Official, pk=pk)
    lead = "Once this is approved, have them send themselves a test from their account."
    return _about(request, official, forms.PagerForm(pages.posted(request)), "pager", "Change the paging of", lead)


@pages.for_administrators
def reinstate(request: HttpRequest, pk: int) -> HttpResponse:
    official = get_object_or_404(Official, pk=pk)
    lead = "They get their roles back, with the same password and app. Their old sessions and tokens stay ended."
    return _about(request, official, PageForm(pages.posted(request)), "reinstate", "Reinstate", lead)


def _about(
    request: HttpRequest, official: Official, form: PageForm, kind: str, deed: str, lead: str = ""
) -> HttpResponse:
    return pages.proposing(
        request, form, kind, {"official": official.pk}, title=f"{deed} {official.name}", lead=lead, back=official
    )
