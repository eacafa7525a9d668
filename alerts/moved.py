"""Released names that have moved still import from their old places, through this one table."""

import pkgutil
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED: dict[str, dict[str, str]] = {
    "alerts.relay.phones": {
        "release": "easportal.retired:tell_phones",
        "cancel": "easportal.retired:tell_phones",
    },
}
"""By the module that is gone: where each of its names is now."""


class _OldPlaces(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for name, now in MOVED[module.__name__].items():
            setattr(module, name, pkgutil.resolve_name(now))


def keep_importable() -> None:
    sys.meta_path.append(_OldPlaces())
