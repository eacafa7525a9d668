from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("activation", "0003_pronunciations_of_drills"),
    ]

    operations = [
        migrations.AddField(
            model_name="alert",
            name="occasion",
            field=models.CharField(
                blank=True, help_text="Why its agency asks that it be ended, if it does.", max_length=20
            ),
        ),
        migrations.AddField(
            model_name="ending",
            name="occasion",
            field=models.CharField(blank=True, help_text="Which of the prepared all-clears applies.", max_length=20),
        ),
        migrations.AddField(
            model_name="script",
            name="occasion",
            field=models.CharField(blank=True, help_text="If it is only for an end of one kind.", max_length=20),
        ),
        migrations.AddField(
            model_name="version",
            name="checks",
            field=models.JSONField(
                default=list, help_text="What its approver is told that it leaves out or may have wrong."
            ),
        ),
        migrations.AddField(
            model_name="version",
            name="own_words",
            field=models.JSONField(default=list, help_text="Each name or number that a decider put in, with their id."),
        ),
        migrations.AddField(
            model_name="version",
            name="subject",
            field=models.CharField(
                blank=True, help_text="Whom or what it is about. Not for the record.", max_length=200
            ),
        ),
    ]
