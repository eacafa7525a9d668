"""Fictional alerts and reports."""

import hashlib
import io
import re
from datetime import timedelta

import numpy as np
from django.utils import timezone
from PIL import Image
from pillow_heif import register_heif_opener

from alerts.same import wav
from alerts.speech.audio import RATE

register_heif_opener()

EVACUATION = {
    "event": "EVI",
    "areas": ["022000"],
    "valid_minutes": 120,
    "situation": "A levee has failed.",
    "instructions": "Move to higher ground.",
    "actions": "Boats are on the way.",
}
GEISMAR = {"lat": 30.2196, "lon": -91.0079, "miles": 2}
LEAK = {
    **{"event": "SPW", "areas": [], "circles": [GEISMAR], "hazard": "Chlorine leak", "action": "Go indoors now"},
    **{"situation": "", "instructions": "Close all doors and windows.", "actions": ""},
}
"""To lay over the evacuation."""
CHILD = {
    **{"first_name": "Riley", "last_name": "Example", "age_years": 7, "sex": "male", "race": "white"},
    **{"hair": "red", "eyes": "blue", "complexion": "freckled", "height_inches": 49, "weight_pounds": 52},
    "clothing": "a green jacket and white sneakers",
}


def report(last_seen=None, **changes):
    seen = {
        "at": (timezone.now() - timedelta(minutes=40)).isoformat(),
        "city": "Ruston",
        "area": "022061",
        "place": "the library at 200 Sample Avenue",
        "direction": "east on I-20",
    }
    return {
        "children": [CHILD],
        "last_seen": seen | (last_seen or {}),
        "suspects": [{"name": "Morgan Nobody", "description": "a tall woman with short black hair"}],
        "vehicles": [
            {"year": 2016, "color": "maroon", "make": "Toyota", "model": "Camry", "plate": "715 TQM", "state": "LA"}
        ],
        "abducted": True,
        "imminent_danger": True,
        "criminal_activity": True,
        "custody_dispute": False,
        "witnesses": "A librarian saw it happen.",
        "ncic_number": "M000000000",
        "officer": {"name": "Jordan Invented", "phone": "318-555-0122"},
        "signature": "Pat Placeholder",
        **changes,
    }


ELDER = {"first_name": "Walter", "last_name": "Example", "age": "78", "sex": "M", "clothing": "PLAID SHIRT"}
ELDER |= {"medical_need": "DEMENTIA"}
SILVER = {"kind": "silver", "children": [ELDER], "suspects": [], "vehicles": []}
SILVER |= dict.fromkeys(["abducted", "imminent_danger", "criminal_activity"])

WITHHELD_WORDS = ("morgan", "nobody", "tall woman", "maroon", "toyota", "camry", "715", "tqm", "abducted", "imminent")


def withheld_in(text):
    """Random ids are passed over: the one in a public address can hold the plate's digits by chance."""
    words = re.sub(r"\b[0-9a-f]{8,}(?:-[0-9a-f]{4,})*\b", "", text.lower())
    return [word for word in WITHHELD_WORDS if word in words]


FAXED = {"by": "fax", "agency": "Example Police Department"}


def photo(kind="JPEG", size=(600, 800), color="tan", **options):
    """A blank with a blue top-left corner, to tell which way is up."""
    image, file = Image.new("RGB", size, color), io.BytesIO()
    image.paste("blue", (0, 0, size[0] // 4, size[1] // 4))
    image.save(file, kind, **options)
    return file.getvalue()


def chime(seconds, hertz=440):
    tone = 8000 * np.sin(2 * np.pi * hertz * np.arange(seconds * RATE) / RATE)
    return wav.whole_file(tone.astype(np.int16), RATE)


def silent_mp3(voice):
    """As long and as large as the encoder's, and different for each voice, at none of its cost."""
    frame = b"\xff\xf3\x82\xc4".ljust(209, b"\0")  # 576 samples, mono, 64 kbit/s at 22.05 kHz.
    return frame * (len(voice) // 576 + 5) + (b"TAG" + hashlib.sha256(voice).hexdigest().encode()).ljust(128, b"\0")
