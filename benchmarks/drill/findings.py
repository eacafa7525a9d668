"""Holds the database, the feed and what the stations received against the rules."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from alerts.activation.models import Alert, Ending, Purpose, Transmission
from alerts.audit import verify
from alerts.audit.models import Entry
from alerts.relay import audience
from alerts.relay.channels.webhook import TIMEOUT_SECONDS
from alerts.relay.models import Message
from benchmarks.drill.scenario import ROUND_SECONDS, Run
from benchmarks.figures import p95
from tests.support.cluster import Cluster
from tests.support.hooks import Arrival

SENT = Transmission.Status.SENT


class Evidence:
    def __init__(self, cluster: Cluster, runs: list[Run], arrivals: list[Arrival]) -> None:
        self.runs, self.arrivals = runs, arrivals
        self.feed, self.cluster = _identifiers(cluster.feed_links()), cluster
        for_stations = Message.objects.filter(medium=Message.Medium.EAS).select_related("transmission", "alert")
        self.messages = {str(each.pk): each for each in for_stations}
        self.taken = Counter((arrival.message, arrival.station) for arrival in arrivals if arrival.was_taken)
        self.endings = {str(ending.pk): ending for ending in Ending.objects.all()}

    def faults(self) -> dict[str, list[str]]:
        return {
            "Lost": [f"{run.id}: {what}" for run in self.runs for what in self._lost(run)],
            "Published twice": list(self._twice()),
            "Sent after its end": list(self._after_the_end()),
            "Faults in the record": list(map(str, verify.faults())),
            "Web processes whose metrics are wrong": list(self._wrong_metrics()),
        }

    def summary(self) -> str:
        states = Counter(Transmission.objects.values_list("state", flat=True))
        aired = [message for message in self.messages.values() if message.transmission]
        delays = [(each.published_at - each.transmission.due_at).total_seconds() for each in aired] or [0]
        in_flight = [late for _, late in self._arrivals_after_the_end()]
        return (
            f"{len(self.runs)} alerts approved, and {len(self.endings)} ended. "
            f"Transmissions: {', '.join(f'{count} {state}' for state, count in states.most_common())}.\n"
            f"From due to published: p95 {p95(delays):.1f} s, longest {max(delays):.1f} s.\n"
            f"Webhooks: {len(self.taken)} taken, {self.taken.total() - len(self.taken)} repeated under the same key, "
            f"{len(in_flight)} on their way at an end (the last by {max(in_flight, default=0):.2f} s)."
        )

    def _lost(self, run: Run) -> Iterator[str]:
        alert = Alert.objects.get(pk=run.id)
        rows = list(alert.transmissions.select_related("script"))
        rounds = [row for row in rows if row.purpose == Purpose.MESSAGE]
        if len(rounds) != len(ROUND_SECONDS) + run.is_updated or any(
            row.state == Transmission.Status.SCHEDULED for row in rows
        ):
            yield f"its transmissions are {[row.state for row in rows]}"
        if run.end_after is None:
            current = [row for row in rounds if row.script and row.script.version_id == alert.approved_id]
            owed = [str(row.pk) for row in {*current, rounds[-1]}]
        elif run.id not in self.endings:
            yield "its end was acknowledged, and is not stored"
            return
        elif any(row.state == SENT for row in rounds):
            owed = [pk for pk, each in self.messages.items() if str(each.alert_id) == run.id and not _is_round(each)]
            if len(owed) != 1 + (run.is_false or (run.is_case and run.reason == "resolved")):
                yield f"it has {len(owed)} closing messages, having ended as {run.reason}"
        else:
            owed = []
        for pk in owed:
            if pk not in self.feed:
                yield f"{pk} is not on the feed"
            elif missed := [s for s in audience.stations_for(self.messages[pk]) if not self.taken[pk, s.call_sign]]:
                yield f"{pk} never reached {', '.join(map(str, missed))}"

    def _twice(self) -> Iterator[str]:
        aired = [each.transmission for each in self.messages.values() if each.transmission]
        published = Entry.objects.filter(action__in=["transmission.sent", "cancel.sent"])
        once_only = {
            "on the feed": self.feed,
            "on the record": [entry.details["identifier"] for entry in published],
            "as a round": [(each.alert_id, each.purpose, each.round_at) for each in aired],
            "as a header": [each.header for each in aired],
            "as a Cancel": [each.alert_id for each in self.messages.values() if not each.transmission],
        }
        for where, seen in once_only.items():
            yield from (f"{each} {where}" for each, count in Counter(seen).items() if count > 1)
        keys = defaultdict(set)
        for arrival in self.arrivals:
            keys[arrival.message, arrival.station].add(arrival.key)
        yield from (f"{pair} under two keys" for pair, used in keys.items() if len(used) > 1)
        yield from (f"{pk} was posted, and is not stored" for pk, _ in keys if pk not in self.messages)

    def _after_the_end(self) -> Iterator[str]:
        ended = dict(Entry.objects.filter(action="alert.ended").values_list("subject", "number"))
        for entry in Entry.objects.filter(action="transmission.sent", subject__in=ended):
            if entry.number > ended[entry.subject] and _is_round(self.messages[entry.details["identifier"]]):
                yield f"{entry.subject} was released after its end"
        for run in self.runs:
            listed = (self.messages[pk] for pk in _identifiers(run.feed_after_end))
            if any(str(message.alert_id) == run.id and _is_round(message) for message in listed):
                yield f"{run.id} was on the feed after its end"
        # A POST that has been claimed cannot be called back, but its time limit bounds how late it can come.
        late = ((arrival, lag) for arrival, lag in self._arrivals_after_the_end() if lag > TIMEOUT_SECONDS)
        yield from (f"{arrival.message} reached {arrival.station} {lag:.1f} s after its end" for arrival, lag in late)

    def _wrong_metrics(self) -> Iterator[str]:
        headers = {"Authorization": f"Bearer {self.cluster.settings['metrics_token']}"}
        for address in self.cluster.addresses:
            metrics = self.cluster.client.get(f"{address}/metrics", headers=headers).text
            if f"easportal_feed_messages {len(self.feed)}.0" not in metrics:
                yield address

    def _arrivals_after_the_end(self) -> Iterator[tuple[Arrival, float]]:
        for arrival in self.arrivals:
            message = self.messages.get(arrival.message)
            ending = message and _is_round(message) and self.endings.get(str(message.alert_id))
            if ending and arrival.at > ending.at.timestamp():
                yield arrival, arrival.at - ending.at.timestamp()


def _is_round(message: Message) -> bool:
    return message.transmission is not None and message.transmission.purpose == Purpose.MESSAGE


def _identifiers(links: Iterable[str]) -> list[str]:
    return [link.rpartition("/")[2] for link in links]
