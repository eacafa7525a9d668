"""Which stations a message is for."""

from django.db.models import QuerySet

from alerts.activation.models import Audience
from alerts.relay import stations
from alerts.relay.models import Message, Station


def stations_for(message: Message) -> QuerySet[Station]:
    reached = stations.reached_by(message.areas)
    if message.medium == Message.Medium.EAS and message.alert.audience == Audience.PUBLIC:
        return reached
    return reached.filter(pk__in=[station.pk for station in reached if _is_among(station, message)])


def includes(station: Station, message: Message) -> bool:
    return _is_among(station, message) and stations.carries(station, message.areas)


def _is_among(station: Station, message: Message) -> bool:
    if message.medium != Message.Medium.EAS:
        return False
    if message.alert.audience == Audience.CLOSED_CIRCUIT:
        return "SP" in station.designations
    return message.alert.audience == Audience.PUBLIC
