"""gunicorn. This imports no Django, so that with one worker the master process stays small."""

from importlib import import_module
from typing import Any

from gunicorn.app.base import BaseApplication

from easportal import garbage


class WebServer(BaseApplication):  # type: ignore[misc]
    def __init__(self, bind: str, workers: int) -> None:
        self.options = {
            "bind": bind,
            "workers": workers,
            "worker_class": "asgi",
            "asgi_lifespan": "off",
            "preload_app": workers > 1,  # Several workers then share one copy of the code.
            "graceful_timeout": 5,
            "loglevel": "warning",
            "control_socket_disable": True,
        }
        super().__init__()

    def load_config(self) -> None:
        for name in self.options.keys() & self.cfg.settings.keys():
            self.cfg.set(name, self.options[name])

    def load(self) -> Any:
        garbage.hold_off_while_loading()

        from django.db import connections
        from django.urls import reverse

        from easportal.asgi import application

        # Loaded now, so that the first alert of the night is as quick as any other.
        reverse("home")
        import_module("alerts.relay.keys").signing_key()
        import_module("amber.facts.reading.warming").warm_up()
        connections.close_all()
        garbage.freeze_what_is_loaded()
        return application
