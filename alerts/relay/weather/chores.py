from django.conf import settings

from alerts.relay.weather import relaying
from alerts.web.chores import Chore

POLL_SECONDS = settings.NWS_POLL_SECONDS

CHORES = [Chore(60, relaying.tidy_up)]
if settings.NWS_FEED_URL:
    from alerts.relay.weather.poller import Poller  # Only a scheduler with a feed loads the HTTP client.

    CHORES.append(Chore(POLL_SECONDS, Poller().poll))
