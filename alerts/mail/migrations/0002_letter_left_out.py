from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("mail", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="letter",
            name="left_out",
            field=models.TextField(blank=True, help_text="What or whom it had to go without, in words for the banner."),
        ),
    ]
