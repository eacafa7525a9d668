"""The whole broadcast as WAV, stored in parts so that fourteen transmissions share one copy of the voice."""

from functools import cache

from alerts.activation.models import Voice
from alerts.audit import blobs
from alerts.relay.models import Message
from alerts.same import encoder, wav
from alerts.same.header import Header
from alerts.speech.audio import RATE
from alerts.speech.mp3 import pcm_pieces


def store(header: Header, voice: Voice) -> list[str]:
    bursts, (attention, closing) = pcm_pieces(encoder.header_bursts(header, RATE)), _fixed_tones()
    voice_bytes = 2 * round(voice.seconds * RATE)
    preface = wav.preface(sum(map(len, bursts)) + len(attention) + voice_bytes + len(closing), RATE)
    opening = blobs.store_in_pieces([preface, *bursts], blobs.Packing.DEFLATED)
    return [opening, blobs.store(attention), str(voice.pcm_id), blobs.store(closing)]


@cache
def _fixed_tones() -> tuple[bytes, bytes]:
    return wav.pcm(encoder.attention_signal(RATE)), wav.pcm(encoder.end_of_message(RATE))


def read(message: Message) -> bytes:
    return blobs.read(*message.audio_parts)
