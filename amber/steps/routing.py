"""What of a case's content says where it goes: its ground, its channels, and whether phones wait for the morning."""

from dataclasses import replace

from django.utils import timezone

from alerts.activation import checks
from alerts.activation.content import Content
from alerts.activation.models import Version
from alerts.geo.shapes import Shapes
from alerts.web import site
from amber.facts.case_file import CaseFile


def routed(content: Content, file: CaseFile, on_air: Version | None) -> Content:
    """Stations that have had an alert get its updates and its end, whatever the plan has come to say."""
    kind = file.kind
    is_upgraded = on_air is not None and on_air.case_kind != content.case_kind
    is_relayed = "stations" in kind.channels and kind.event not in site.plan().carriage.never_relayed
    content = replace(content, for_stations=on_air.for_stations if on_air and not is_upgraded else is_relayed)
    if "phones" not in kind.channels:
        content = replace(content, phone_text=None, phone_correction=None, phone_all_clear=None)
    elif file.phones_from and file.phones_from > timezone.now():
        content = replace(content, phones_from=file.phones_from)
    if not file.circles:
        if on_air and on_air.shapes and content.phone_text:
            text = "This goes to whole areas in place of the circle, so phones that have had the alert buzz again."
            return replace(content, checks=[*content.checks, checks.check("phones_again", text)])
        return content
    from alerts.activation.composing import reach  # Shapely is large, and most processes draw nothing.

    return replace(content, shapes=reach.of(Shapes(tuple(file.circles)), file.areas, on_air).ground.as_json())
