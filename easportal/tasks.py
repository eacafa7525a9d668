from celery import shared_task

from alerts.wake import PAGE_PEOPLE
from easportal import chores


@shared_task(name=PAGE_PEOPLE)
def page_people() -> None:
    chores.page_about_decisions()
