import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("audit", "0003_word_index"),
        ("relay", "0003_station_changed_at"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="delivery",
            name="decision",
            field=models.CharField(
                blank=True,
                choices=[("send_again", "Send Again"), ("leave", "Leave")],
                help_text="A person's, on how it went.",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="delivery",
            name="refusal",
            field=models.CharField(
                blank=True, help_text="The recipient's code, if it said no for good.", max_length=20
            ),
        ),
        migrations.AddField(
            model_name="message",
            name="copy_of",
            field=models.ForeignKey(
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="relay.message",
            ),
        ),
        migrations.AddField(
            model_name="message",
            name="header_key",
            field=models.CharField(blank=True, db_index=True, help_text="Of a copy with a later time.", max_length=260),
        ),
        migrations.AddField(
            model_name="message",
            name="purpose",
            field=models.CharField(
                choices=[("message", "Alert"), ("all_clear", "All-clear"), ("retraction", "Retraction")],
                default="message",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="message",
            name="replaces",
            field=models.ManyToManyField(help_text="CAP's `references`.", related_name="+", to="relay.message"),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="answered_attempts",
            field=models.PositiveSmallIntegerField(default=0, help_text="Those that had a clear answer."),
        ),
        migrations.AlterField(
            model_name="message",
            name="medium",
            field=models.CharField(
                choices=[("eas", "Eas"), ("phones", "Phones"), ("ipaws_eas", "Eas By Ipaws")],
                default="eas",
                max_length=10,
            ),
        ),
        migrations.CreateModel(
            name="ProficiencyMessage",
            fields=[
                ("id", models.UUIDField(help_text="Its CAP identifier.", primary_key=True, serialize=False)),
                ("at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                ("accepted", models.BooleanField(default=False)),
                ("answer", models.TextField(blank=True, help_text="Empty until the Lab has answered.")),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "xml",
                    models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="audit.blob"),
                ),
            ],
            options={
                "ordering": ["-at"],
            },
        ),
    ]
