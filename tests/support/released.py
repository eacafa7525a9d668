"""The code of each release, from this repository's own history."""

import io
import subprocess
import tarfile
from pathlib import Path

RELEASES = ["fd7911c74b9556e3857c09efdf98a3983dc2012c"]
ROOT = Path(__file__).parents[2]


def unpack(commit, folder):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise FileNotFoundError(f"{commit} is not in this clone. A shallow one needs `git fetch --unshallow`.")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tree:
        tree.extraction_filter = getattr(tarfile, "data_filter", None)
        tree.extractall(folder)
    return folder
