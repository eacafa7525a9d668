from celery import shared_task

from alerts.wake import TELL_THE_PUBLIC
from amber.outputs import notices


@shared_task(name=TELL_THE_PUBLIC)
def send_due() -> None:
    notices.send_due()
