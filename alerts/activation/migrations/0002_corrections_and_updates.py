import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("activation", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CogProfile",
            fields=[
                ("cog_id", models.CharField(max_length=40, primary_key=True, serialize=False)),
                ("answered_at", models.DateTimeField()),
                ("answer", models.JSONField()),
            ],
        ),
        migrations.AddField(
            model_name="alert",
            name="update_authors",
            field=models.ManyToManyField(
                help_text="Those of the update that waits.", related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="pronunciation",
            name="for_drills",
            field=models.BooleanField(default=False, help_text="It was saved in a drill, so no real alert uses it."),
        ),
        migrations.AddField(
            model_name="version",
            name="based_on",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="activation.version",
            ),
        ),
        migrations.AddField(
            model_name="version",
            name="phone_correction",
            field=models.JSONField(help_text="What they would show if it were retracted.", null=True),
        ),
        migrations.AlterField(
            model_name="alert",
            name="authors",
            field=models.ManyToManyField(
                help_text="All who requested it or keyed it in.", related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AlterField(
            model_name="ending",
            name="reason",
            field=models.CharField(
                choices=[("resolved", "Resolved"), ("false_alert", "False Alert"), ("silent", "Silent")], max_length=20
            ),
        ),
        migrations.AlterField(
            model_name="version",
            name="buzzes",
            field=models.BooleanField(
                default=False, help_text="Whether it is for phones that had an earlier version too."
            ),
        ),
    ]
