from collections.abc import Iterable
from typing import Any

from django import forms

from alerts.committee.files import stations as station_file
from alerts.committee.kinds import people, roles
from alerts.officials.forms import StepUpForm
from alerts.officials.models import Agency, Official, PagingService
from alerts.same.codes import EVENTS
from alerts.web import site
from alerts.web.forms import PageForm, Text

Choices = Iterable[tuple[Any, str]]


_DESIGNATION_WORDS = {
    "SP": "State Primary",
    "SPA": "State Primary Auxiliary",
    "SR": "State Relay",
    "LP-1": "Local Primary 1",
    "LP-2": "Local Primary 2",
    "PEP": "Primary Entry Point",
    "PEPR": "Primary Entry Point Relay",
    "PN": "Participating National",
}


class Choice(forms.ChoiceField):
    """`aside` names a template that the page shows under it."""

    def __init__(self, label: str, choices: Any = (), hint: str = "", aside: str = "") -> None:
        super().__init__(label=label, choices=choices, help_text=hint, required=False)
        self.aside = aside


class Ticks(forms.MultipleChoiceField):
    """With a summary, the page folds it away until it is opened or has something to show."""

    def __init__(self, label: str, choices: Any, summary: str = "") -> None:
        super().__init__(label=label, choices=choices, required=False, widget=forms.CheckboxSelectMultiple)
        self.summary = summary


class Day(Text):
    def __init__(self, label: str, hint: str = "") -> None:
        super().__init__(label, hint, rows=0, size="short", type="date")


def _unchosen(choices: Choices) -> Choices:
    return [("", "Choose"), *choices]


class DetailsForm(PageForm):
    name = Text("Name", "As it is said on the air.")
    title = Text("Title (optional)")
    agency = Choice(
        "Agency",
        lambda: _unchosen(Agency.objects.values_list("pk", "name")),
        aside="committee/parts/missing_agency.html",
    )
    phone = Text("Call-back number", "Answered at any hour. It is rung to confirm each request.", type="tel")
    email = Text("E-mail", "Their own, never a shared one: it can reset their password.", inputmode="email")


class RoleForm(PageForm):
    role = Choice(
        "Role",
        lambda: _unchosen((key, role.title) for key, role in site.plan().roles.items()),
        aside="committee/parts/roles.html",
    )
    last_day = Day("Last day of the term (optional)")
    areas = Ticks(
        "Tick none for a role that is statewide, or sends nothing",
        lambda: site.plan().geography.areas.items(),
        "Areas that they may alert",
    )
    events = Ticks(
        "Tick none for every event of the role",
        lambda: [(code, f"{EVENTS[code].words} ({code})") for code in site.plan().events],
        "Narrow the role to some events",
    )


class InviteForm(RoleForm, DetailsForm):
    pass


class DesigneeForm(PageForm):
    principal = Choice("Role to stand in for")
    designee = Text("Designee", "The name, username or e-mail address of someone who already has an account.")
    first_day = Day("First day")
    last_day = Day("Last day")

    def offer_roles_of(self, official: Official) -> None:
        held = [(each.pk, people.in_words(each)) for each in roles.own_roles(official).values()]
        self.fields["principal"] = Choice("Role to stand in for", held)


class SecondFactorForm(PageForm):
    password_too = forms.BooleanField(label="They have lost their password too", required=False)


class PagerForm(PageForm):
    service = Choice("Service", lambda: PagingService.objects.values_list("pk", "name"))
    address = Text("Their phone number, topic or key", "As that service needs it. Leave it empty to remove the pager.")


class PagingServiceForm(PageForm):
    name = Text("Name", 'Such as "Text message".')
    url = Text(
        "Apprise address",
        "With {to} where each person's own address goes, as in ntfys://ntfy.example.org/{to}. It is never shown again.",
    )


class AgencyForm(PageForm):
    name = Text("Name", "As it is said on the air.")
    short_name = Text(
        "Short name (optional)", "For phones, in up to 24 characters that the public knows.", size="short"
    )
    kind = Choice("Kind", _unchosen(Agency.Kind.choices), "An AMBER report must come from law enforcement.")
    phone = Text("Call-back number", "Rung to confirm a request that came by fax, e-mail or phone.", type="tel")


class StationContactsForm(PageForm):
    phone = Text("Control room phone", type="tel")
    email = Text("E-mail", inputmode="email")
    url = Text(
        "Webhook address (optional)",
        "Each alert is posted here. With none, the station polls the feed.",
        inputmode="url",
    )
    operator = Text("Add an operator (optional)", "The name, username or e-mail address of someone who has an account.")
    new_secrets = forms.BooleanField(label="Replace the PIN and the webhook's secret", required=False)


class StationFactsForm(PageForm):
    band = Choice("Band", _unchosen((band, band) for band in station_file.BANDS))
    frequency = Text("Frequency or channel", size="short")
    city = Text("City")
    local_area = Choice(
        "Local area", lambda: _unchosen((each.key, each.name) for each in site.plan().geography.local_areas)
    )
    designations = Ticks(
        "Designations", [(each, f"{_DESIGNATION_WORDS[each]} ({each})") for each in station_file.DESIGNATIONS]
    )


class AddedStationForm(StationContactsForm, StationFactsForm):
    pass


class NewStationForm(AddedStationForm):
    call_sign = Text("Call sign", size="short")
    new_secrets = None  # type: ignore[assignment]
    field_order = ["call_sign"]


class SubscriberForm(PageForm):
    name = Text("Name (optional)")
    email = Text("E-mail", inputmode="email")


class SuspendForm(PageForm):
    reason = Text("Reason (optional)", "It goes on the record.")


class DecisionForm(StepUpForm):
    reason = Text("Reason for rejecting it")


class HoldForm(PageForm):
    reference = Text(
        "The matter that it is held for", "A docket or file number. It goes on the record, so give no name."
    )


class ExpungeForm(PageForm):
    order = Text(
        "Whose order it is", "The court or official, and a number. It stays on the record, so do not name the child."
    )


class UploadForm(PageForm):
    file = forms.FileField(
        label="File",
        help_text="CSV or Excel (.xlsx), up to 10 MB.",
        allow_empty_file=True,
        error_messages={"required": "Choose a file."},
    )


class RecordSearchForm(PageForm):
    q = Text("Words", type="search")
    since = Day("From")
    through = Day("Through")
