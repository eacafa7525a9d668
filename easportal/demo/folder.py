"""What a demo remembers between runs. This is read before Django starts, since the settings depend on it."""

import json
from pathlib import Path
from typing import Any

from alerts.plans import DEFAULT_PLAN
from alerts.refusals import WrongState
from easportal.data_folder import DataFolder, write_private

STAND_IN_COG_IDS = {"IPAWS": "120000", "IPAWS_LAB": "300000"}
"""By the name that the connection's settings start with."""


def claim(folder: DataFolder, plan: str | None) -> str:
    """Marks the folder as a demo's, unless it holds a real portal. Returns the plan to run."""
    if plan:
        from alerts.plans import loader

        loader.load(plan)
        plan = plan if loader.is_shipped(plan) else str(Path(plan).resolve())
    if not folder.demo_accounts.exists():
        if folder.secret_key.exists() or folder.database.exists():
            raise WrongState(f"{folder.path} holds a real portal. Give the demo a folder of its own with --data.")
        folder.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        remember(folder, plan=plan or DEFAULT_PLAN)
    folder.create()
    made_with: str = remembered(folder)["plan"]
    if plan and plan != made_with:
        raise WrongState(f"{folder.path} holds a demo of the plan {made_with}. Choose another folder with --data.")
    return made_with


def stand_in_logon(folder: DataFolder, name: str) -> list[str]:
    """The address, user and COG id of one of the demo's own stand-ins for IPAWS. All are empty if it has none."""
    port = remembered(folder).get("ipaws_ports", {}).get(name)
    return [f"http://127.0.0.1:{port}/IPAWS_CAPService/IPAWS", "demo", STAND_IN_COG_IDS[name]] if port else [""] * 3


def stand_in_folder(folder: DataFolder, name: str) -> Path:
    return folder.path / "stand-ins" / name.lower()


def remembered(folder: DataFolder) -> dict[str, Any]:
    return json.loads(folder.demo_accounts.read_text()) if folder.demo_accounts.exists() else {}


def remember(folder: DataFolder, **facts: Any) -> None:
    write_private(folder.demo_accounts, json.dumps(remembered(folder) | facts, indent=2).encode())
