"""Piper's voice files: found on this machine, or downloaded once from Hugging Face."""

import re
from pathlib import Path

REPOSITORY = "rhasspy/piper-voices"
DEFAULT = "en_US-john-medium"

_NAME = re.compile(r"(?P<language>[a-z]+)_[A-Z]+-\w+-\w+")


def find(model: str) -> Path | None:
    """The file of a voice given by name or by path, without touching the network."""
    if not can_be_fetched(model):
        return Path(model) if Path(model).is_file() else None

    from huggingface_hub import try_to_load_from_cache

    files = [try_to_load_from_cache(REPOSITORY, name) for name in _files(model)]
    return Path(str(files[0])) if all(isinstance(file, str) for file in files) else None


def can_be_fetched(model: str) -> bool:
    return _NAME.fullmatch(model) is not None


def download(model: str) -> None:
    """Fetches a named voice into the user's Hugging Face cache, with a progress bar."""
    if not can_be_fetched(model):
        raise FileNotFoundError(f"{model} is neither a file nor a voice's name, such as {DEFAULT}.")

    from huggingface_hub import hf_hub_download

    for name in _files(model):
        hf_hub_download(REPOSITORY, name)


def _files(model: str) -> tuple[str, str]:
    weights = f"{model.partition('_')[0]}/{model.replace('-', '/')}/{model}.onnx"
    return weights, f"{weights}.json"
