import os
import sys
from importlib.machinery import PathFinder

# `python -m` puts the working folder before PYTHONPATH. Release 0.1.0 starts its processes that way, so when it is run
# from inside a later checkout, they would be the later code on a database that has not been migrated.
_named = PathFinder.find_spec(
    "easportal", [path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
)
if _named and not sys.flags.safe_path:
    os.execv(sys.executable, [sys.executable, "-P", "-m", "easportal", *sys.argv[1:]])  # noqa: S606

from easportal.cli import main  # noqa: E402

main()
