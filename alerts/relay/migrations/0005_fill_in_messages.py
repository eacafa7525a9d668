"""Earlier messages get their purpose from their transmission, and their references from their own XML."""

from typing import Any

from django.db import migrations
from lxml import etree

from alerts.audit.write_once import lifted, write_once


def fill_in(apps: Any, _editor: Any) -> None:
    messages = apps.get_model("relay", "Message").objects
    for purpose in ("all_clear", "retraction"):
        messages.filter(transmission__purpose=purpose).update(purpose=purpose)
    for message in messages.exclude(type="Alert").select_related("xml").iterator(20):
        references = etree.fromstring(bytes(message.xml.content)).findtext("{*}references", "").split()
        message.replaces.add(*(reference.split(",")[1] for reference in references))


class Migration(migrations.Migration):
    dependencies = [("relay", "0004_owed_less_told")]

    operations = [
        lifted("relay_message"),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
        write_once("relay_message"),
    ]
