"""A photo came late if it was added after the last approval, or after the advisory where there is none."""

from typing import Any

from django.db import migrations, models


def mark_late_photos(apps: Any, _editor: Any) -> None:
    for case in apps.get_model("amber", "Case").objects.select_related("alert__approved"):
        if decided_at := case.alert.approved.approved_at if case.alert.approved else case.advised_at:
            case.attachments.filter(added_at__gt=decided_at).update(came_late=True)


class Migration(migrations.Migration):
    dependencies = [("amber", "0001_initial"), ("activation", "0004_checks_and_occasions")]

    operations = [
        migrations.AddField(
            model_name="attachment",
            name="came_late",
            field=models.BooleanField(
                default=False, help_text="Whether something had been approved or advised by then."
            ),
        ),
        migrations.AddField(
            model_name="attachment",
            name="shows",
            field=models.CharField(
                blank=True, help_text="The name of the person in it, if that was given.", max_length=200
            ),
        ),
        migrations.RunPython(mark_late_photos, migrations.RunPython.noop),
    ]
