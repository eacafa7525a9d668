"""The record says in which alert each pronunciation was last saved."""

from typing import Any

from django.db import migrations


def mark(apps: Any, _editor: Any) -> None:
    saves = apps.get_model("audit", "Entry").objects.filter(action="pronunciation.saved").order_by("number")
    saved_in = {entry.details["word"].lower(): entry.subject for entry in saves}
    drills = apps.get_model("activation", "Alert").objects.filter(audience="drill")
    words = [word for word, alert in saved_in.items() if drills.filter(pk=alert).exists()]
    apps.get_model("activation", "Pronunciation").objects.filter(word__in=words).update(for_drills=True)


class Migration(migrations.Migration):
    dependencies = [("activation", "0002_corrections_and_updates"), ("audit", "0003_word_index")]

    operations = [migrations.RunPython(mark, migrations.RunPython.noop)]
