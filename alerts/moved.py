"""Released names that have moved still import from their old places, through this one table."""

import pkgutil
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


def _retired(*names: str) -> list[str]:
    return [f"{name}=easportal.retired:{name}" for name in names]


MOVED: dict[str, list[str]] = {
    "alerts.relay.phones": ["release=easportal.retired:tell_phones", "cancel=easportal.retired:tell_phones"],
    "amber.advisory": ["amber.steps.advisory"],
    "amber.api": ["amber.views.api"],
    "amber.areas": ["amber.facts.reach"],
    "amber.attachments": ["amber.steps.attachments"],
    "amber.attention": ["amber.views.attention"],
    "amber.bulletin": ["amber.outputs.bulletin"],
    "amber.case_file": ["amber.facts.case_file"],
    "amber.case_forms": ["amber.views.small_forms"],
    "amber.choosing_areas": ["amber.steps.choosing_areas"],
    "amber.criteria": ["amber.facts.criteria"],
    "amber.duplicates": ["amber.facts.duplicates"],
    "amber.duties": ["amber.steps.duties"],
    "amber.forms": ["amber.views.report_form"],
    "amber.handouts": ["amber.outputs.handouts"],
    "amber.images": ["amber.steps.image_cleaning"],
    "amber.intake": ["amber.steps.intake"],
    "amber.measures": ["amber.facts.measures"],
    "amber.notices": ["amber.outputs.notices"],
    "amber.on_air_words": ["amber.wording.barred_words", "plain=easportal.retired:in_plain_english"],
    "amber.papers": ["amber.outputs.activation_file", "amber.outputs.posters", "amber.views.paper_forms"],
    "amber.phrases": [
        "amber.wording.phrases",
        "proper=amber.facts.reading.person.names:capitalized",
        "child=easportal.retired:child_phrases",
        *_retired("names", "first_names", "child_noun", "victim", "age", "ages", "looks", "race", "suspects"),
        *_retired("vehicles", "vehicle", "vehicle_in_brief", "plain", "run_on"),
    ],
    "amber.report": ["amber.facts.report"],
    "amber.reporting": ["amber.steps.filing"],
    "amber.review": ["amber.steps.review"],
    "amber.script": ["amber.wording.script", *_retired("aired_vehicles")],
    "amber.sections": ["amber.steps.sections", "amber.steps.rewording"],
    "amber.serializers": ["amber.views.serializers"],
    "amber.short_texts": ["amber.wording.short_texts", *_retired("for_signs")],
    "amber.times": ["amber.facts.times"],
    "amber.withholding": ["amber.facts.withholding", *_retired("scrubbed", "released")],
}
"""By the module that is gone: each module that took some of its names, and each name that has changed."""


class _OldPlaces(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for place in MOVED[module.__name__]:
            old_name, _, path = place.rpartition("=")
            found = pkgutil.resolve_name(path)
            names = {old_name: found} if old_name else vars(found)
            vars(module).update({name: thing for name, thing in names.items() if not name.startswith("_")})


def keep_importable() -> None:
    sys.meta_path.append(_OldPlaces())
