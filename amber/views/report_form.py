"""The reporting form. It turns what was typed into the shape that `report.read` checks, and back."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone

from alerts import prose
from alerts.officials import phones
from alerts.plans.amber import AmberPlan
from alerts.plans.conditions import Known
from alerts.refusals import BadInput, Refusal
from alerts.web import site
from alerts.web.forms import PageForm, Text
from amber.facts import measures, report, times
from amber.facts.report import MOST_OF_EACH, Report
from amber.steps import intake

_ANSWERS = {"yes": True, "no": False}
_ANSWER = "answers-"
_ASKED_FIRST = ("abducted", "imminent_danger")
_ALWAYS_ASKED = (*_ASKED_FIRST, "criminal_activity", "custody_dispute")


def choice(label: str, *options: tuple[str, str]) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.RadioSelect(choices=options))


def _question(label: str) -> forms.CharField:
    return choice(label, ("yes", "Yes"), ("no", "No"), ("unknown", "Not known"))


class _Row(PageForm):
    @property
    def boxes(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "description"]

    @property
    def has_boxes_filled(self) -> bool:
        return any(box.value() or box.errors for box in self.boxes)


class _Described(_Row):
    """One line is enough. The boxes are for whoever would rather fill them in."""

    sex = choice("Sex", ("female", "Female"), ("male", "Male"), ("unknown", "Not known"))
    race = Text("Race or ethnicity")
    hair = Text("Hair")
    eyes = Text("Eyes")
    complexion = Text("Complexion")
    height_inches = Text("Height", size="short")
    weight_pounds = Text("Weight", size="short")
    clothing = Text("Clothing and belongings")
    marks = Text("Scars, marks and tattoos")

    @property
    def boxes(self) -> list[forms.BoundField]:
        return [self[name] for name in _Described.base_fields]


class ChildForm(_Described):
    first_name = Text("First name")
    last_name = Text("Last name")
    age = Text("Age", size="short")
    description = Text("Looks and clothing", rows=2, placeholder="Such as B/F 4'0 55 BLK BRAIDS LSW PINK PJS")
    medical_need = Text("Medical need", placeholder="If any")

    field_order = ["first_name", "last_name", "age", "description", "medical_need"]


class LastSeenForm(PageForm):
    date = Text("Date", size="short")
    at = Text("Time", size="short", placeholder="1530")
    city = Text("Nearest town")
    area = forms.CharField(required=False, widget=forms.Select)
    place = Text("Place or address")
    direction = Text("Direction of travel")
    destination = Text("Where they may be going")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        geography = site.plan().geography
        self.fields["area"].label = geography.noun.capitalize()
        self.fields["area"].widget.choices = [("", "Choose one"), *geography.areas.items()]
        if geography.is_subdivided:
            self.fields["area"].widget.choices.insert(1, (geography.statewide, f"Anywhere in {geography.name}"))
        if not any("destination" in kind.asks for kind in site.plan().every_kind.values()):
            del self.fields["destination"]


class SuspectForm(_Described):
    name = Text("Name")
    description = Text("Description", rows=2, placeholder="Such as W/M 34 600 210, father, armed w/ handgun")
    relationship = Text("Relationship to the child")
    armed = Text("Armed", "Yes, no, or with what")
    age = Text("Age", size="short")

    field_order = ["name", "description", "relationship", "armed", "age"]

    @property
    def boxes(self) -> list[forms.BoundField]:
        return [self["relationship"], self["armed"], self["age"], *super().boxes]


class VehicleForm(_Row):
    description = Text("Vehicle and plate", rows=2, placeholder="Such as SIL 2018 HONDA ACCORD LA 482 XKD")
    color = Text("Color")
    year = Text("Year", size="short")
    make = Text("Make")
    model = Text("Model")
    body = Text("Body style")
    plate = Text("License plate", "Whole, partial or temporary", size="short", autocapitalize="characters")
    state = Text("Plate's state", size="short")
    details = Text("Anything that stands out")


class OfficerForm(PageForm):
    name = Text("Case officer")
    phone = Text("Case officer's direct line", inputmode="tel")


class CircumstancesForm(PageForm):
    abducted = _question("Do you believe that the child was abducted?")
    imminent_danger = _question("Is the child in imminent danger of harm or death?")
    life_in_danger = _question("Is the child's life in immediate danger?")
    criminal_activity = _question("Do you suspect criminal activity?")
    custody_dispute = _question("Is a domestic or custody dispute involved?")
    taken_by_parent = _question("Did a parent take the child?")
    taken_by_relative = _question("Did another member of the family take the child?")
    leaving_jurisdiction = _question("Is the child being taken out of the state or the country?")
    runaway = _question("Did the child run away?")
    other_explanations_ruled_out = _question("Has investigation ruled out other explanations for the absence?")
    at_risk = _question("Is there other evidence that the person is at risk?")
    disability = _question("Does the person have a proven mental or physical disability?")
    witnesses = Text("What witnesses saw", rows=2)
    other_facts = Text("Other facts that point to abduction or danger", rows=2)
    ncic_number = Text("NCIC number", size="short")
    accepted_date = Text("Date that your agency took the report", "Empty for today", size="short")
    accepted_at = Text("Time that it took the report", "The plan's deadline runs from then", size="short")
    tip_line = Text("Number for the public to call", "It airs. Leave it empty for 911 alone.", inputmode="tel")
    media_contact = Text("Contact for the media", "A name and a number. It is only in the media release.")
    signature = Text("Commanding officer's signature", "Type your full name.")

    def __init__(self, *args: Any, kinds: Sequence[AmberPlan] = (), **kwargs: Any) -> None:
        """It asks what any of these kinds needs. The first is the usual one."""
        super().__init__(*args, **kwargs)
        self._kinds = kinds = kinds or [site.plan().amber]
        asked = {name for kind in kinds for name in (*kind.findings, *kind.asks)}
        asked |= set() if kinds[0].seeks == "suspect" else set(_ALWAYS_ASKED)
        unasked = {*report.FINDINGS, "tip_line", "media_contact"} - asked
        if not any(duty.due_minutes for kind in kinds for duty in kind.duties.values()):
            unasked |= {"accepted_date", "accepted_at"}
        own = {f"{_ANSWER}{key}": _question(each.text) for kind in kinds for key, each in kind.questions.items()}
        usual = [(name, field) for name, field in self.fields.items() if name not in unasked]
        findings = {name: field for name, field in usual if name in report.FINDINGS}
        self.fields = {**findings, **own, **dict(usual)}

    @property
    def questions(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name in report.FINDINGS or name.startswith(_ANSWER)]

    @property
    def answers(self) -> dict[str, Any]:
        """As a report has them."""
        given = {each.name: _ANSWERS.get(self.typed[each.name]) for each in self.questions}
        own = {name.removeprefix(_ANSWER): said for name, said in given.items() if name.startswith(_ANSWER)}
        findings = {name: given.get(name) for name in report.FINDINGS}
        return findings | {"answers": {key: said for key, said in own.items() if said is not None}}

    @property
    def first_questions(self) -> list[forms.BoundField]:
        """Those without which the usual case, an abducted child in danger, could not meet the plan's criteria."""
        usual = dict.fromkeys(report.FINDINGS, False) | dict.fromkeys(_ASKED_FIRST, True)
        known = Known(defaultdict(lambda: True, usual), [1])
        unmet = (each.met_if for each in self._kinds[0].criteria if not each.met_if.holds(known))
        needed = {*_ASKED_FIRST, *(name for condition in unmet for name in condition.subjects())}
        return [question for question in self.questions if question.name.removeprefix(_ANSWER) in needed]


class ReceivedForm(PageForm):
    agency = forms.CharField(label="The agency that sent it", required=False, widget=forms.Select)
    by = choice("It came by", *((way, way.capitalize()) for way in intake.WAYS))
    confirmed_by = Text("Who called to say that it was sent (optional)")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = intake.agencies().values_list("name", "name")
        self.fields["agency"].widget.choices = [("", "Choose one"), *names]


ROWS: dict[str, type[PageForm]] = {"children": ChildForm, "suspects": SuspectForm, "vehicles": VehicleForm}


class ReportForm:
    """The small forms that make up the page. Each is prefixed with its path in a report, such as `children.0`."""

    def __init__(self, fields: QueryDict, *, keyed_in: bool = False) -> None:
        self.received = ReceivedForm(fields, prefix="received") if keyed_in else None
        self.rows = {
            name: [form(fields, prefix=f"{name}-{index}") for index in range(row_count(fields, name))]
            for name, form in ROWS.items()
        }
        self.last_seen = LastSeenForm(fields, prefix="last_seen")
        self.officer = OfficerForm(fields, prefix="officer")
        plan, self.kind_key = site.plan(), fields.get("kind", "")
        self.kind = kind if (kind := plan.kinds.get(self.kind_key)) and kind.seeks == "suspect" else None
        """A search for a suspect has a form of its own. Every kind of missing person shares the other."""
        shared = [each for each in plan.every_kind.values() if each.seeks != "suspect"]
        self.circumstances = CircumstancesForm(fields, kinds=[self.kind] if self.kind else shared)
        self.noun = "officer" if self.kind else "person" if plan.has_adults else "child"
        usual = self.kind or plan.amber
        self.title = f"{'Missing Person' if self.noun == 'person' else usual.name} {usual.form_name}"
        for field in (field for part in self.parts for field in part.fields.values()):
            field.label = str(field.label).replace("the child", f"the {self.noun}")
        if keyed_in:
            signature = self.circumstances.fields["signature"]
            signature.label, signature.help_text = "Commanding officer who signed it", "Leave it empty if nobody did."

    @property
    def aired_names(self) -> list[str]:
        """The free text that can reach the crawl."""
        return [part.add_prefix(name) for part in self.parts for name in report.FREE_TEXT if name in part.fields]

    @property
    def later_fields(self) -> list[forms.BoundField]:
        """Those that can wait, since no alert needs them."""
        more, first = (
            self.circumstances,
            ("signature", "tip_line", *(each.name for each in self.circumstances.first_questions)),
        )
        return [*(field for field in more if field.name not in first), *self.officer]

    @property
    def parts(self) -> list[PageForm]:
        rows = self.rows
        return [
            *([self.received] if self.received else []),
            *rows["children"],
            self.last_seen,
            *rows["suspects"],
            *rows["vehicles"],
            self.officer,
            self.circumstances,
        ]

    def as_posted(self) -> dict[str, Any]:
        """The report as the API would get it. If the date or time is unreadable, raises that with every other fault."""
        last_seen = dict(self.last_seen.typed)
        faults: dict[str, str] = {}
        seen_at = _moment(last_seen.pop("date"), last_seen.pop("at"), ("last_seen.date", "last_seen.at"), faults)

        circumstances = {name: text for name, text in self.circumstances.typed.items() if _ANSWER not in name}
        day, clock = circumstances.pop("accepted_date", ""), circumstances.pop("accepted_at", "")
        if day or clock:
            circumstances["accepted_at"] = _moment(day or "today", clock, ("", ""), {}) or f"{day} {clock}".strip()
        posted = {
            **{name: [form.typed for form in rows] for name, rows in self.rows.items()},
            **circumstances,
            **self.circumstances.answers,
            "last_seen": {**last_seen, "at": seen_at or timezone.now()},
            "officer": self.officer.typed,
        }
        if self.received:
            posted["received"] = self.received.typed
        if faults:
            try:
                intake.read(posted, is_new=False)
            except BadInput as others:
                faults |= others.messages
            raise BadInput(faults)
        return posted

    def show(self, refusal: Refusal) -> None:
        messages = refusal.messages if isinstance(refusal, BadInput) else {"": str(refusal)}
        by_prefix = {(form.prefix or "").replace("-", "."): form for form in self.parts}
        for path, message in messages.items():
            prefix, _, name = path.rpartition(".")
            by_prefix.get(prefix, self.circumstances).show(
                BadInput({"age" if name.startswith("age_") else name: message})
            )


def _moment(day: str, clock: str, paths: tuple[str, str], faults: dict[str, str]) -> datetime | None:
    """If the date or the time cannot be read, adds why to `faults`, under its path."""
    on, at = None, None
    try:
        on = times.read_date(day, timezone.localdate())
    except ValueError as error:
        faults[paths[0]] = str(error)
    try:
        at = times.read_clock(clock)
    except ValueError as error:
        faults[paths[1]] = str(error)
    return None if on is None or at is None else datetime.combine(on, at)


def row_count(fields: QueryDict, name: str) -> int:
    typed = fields.get(f"{name}-count", "")
    return min(int(typed), MOST_OF_EACH) if typed in map(str, range(1, 100)) else 1


def only_what_changed(typed: QueryDict, opened_with: QueryDict, now: QueryDict) -> QueryDict:
    """The report as it stands now, with this person's changes. What they left alone may have been corrected since."""
    merged = typed.copy()
    for name in {*opened_with, *now}:
        if typed.get(name, "").strip() == opened_with.get(name, ""):
            merged[name] = now.get(name, "")
    return merged


def fields_of(filed: Report) -> QueryDict:
    """A report as its form would have been typed, unsigned, for changing it."""
    stored, seen = filed.model_dump(), timezone.localtime(filed.last_seen.at)
    for person, typed in zip(
        [*filed.children, *filed.suspects], [*stored["children"], *stored["suspects"]], strict=True
    ):
        height, weight = person.height_inches, person.weight_pounds
        typed["age"] = prose.counted(*person.age) if person.age else person.age_as_typed
        typed["height_inches"] = measures.height_in_words(height) if isinstance(height, int) else height
        typed["weight_pounds"] = f"{weight:g}" if isinstance(weight, float) else weight
    for typed in stored["suspects"]:
        typed["name"] = typed["name"] or f"{typed['first_name']} {typed['last_name']}".strip()
        typed["armed"] = {True: "yes", False: "no"}.get(typed["armed"], typed["armed"])
    stored["last_seen"] |= {"date": f"{seen:%m/%d/%Y}", "at": prose.clock(seen)}
    stored["officer"]["phone"] = phones.for_reading(filed.officer.phone)
    stored["tip_line"] = phones.for_reading(filed.tip_line)
    if filed.accepted_at:
        accepted = timezone.localtime(filed.accepted_at)
        stored |= {"accepted_date": f"{accepted:%m/%d/%Y}", "accepted_at": prose.clock(accepted)}
    stored |= {name: {True: "yes", False: "no", None: "unknown"}[stored[name]] for name in report.FINDINGS}
    stored |= {_ANSWER + key: "yes" if said else "no" for key, said in filed.answers.items() if said is not None}

    fields = QueryDict(mutable=True)
    groups = {f"{name}-{index}-": row for name in ROWS for index, row in enumerate(stored[name])}
    groups |= {"last_seen-": stored["last_seen"], "officer-": stored["officer"], "": stored}
    for prefix, values in groups.items():
        fields.update(
            {
                prefix + name: str(value)
                for name, value in values.items()
                if value and not isinstance(value, list | dict)
            }
        )
    fields.update({f"{name}-count": str(len(stored[name]) or 1) for name in ROWS})
    fields.pop("signature", None)
    return fields
