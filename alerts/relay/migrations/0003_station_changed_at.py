from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("relay", "0002_write_once"),
    ]

    operations = [
        migrations.AddField(
            model_name="station",
            name="changed_at",
            field=models.DateTimeField(auto_now=True, db_index=True, help_text="So that a kept feed is made again."),
        ),
    ]
