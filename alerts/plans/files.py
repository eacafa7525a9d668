"""A plan's files as tables: read as editors save them, and laid over the files that they include."""

import codecs
import os
import re
import tomllib
from functools import cache, reduce
from pathlib import Path
from typing import Any

from alerts.plans import PlanError

SHIPPED = Path(__file__).with_name("data")
LARGEST_FILE_BYTES = 2**20
MOST_FILES = 30

# The TOML reader's time grows with the square of a key's length.
_ENDLESS_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?>(?:[^"\\\n]|\\.)*)"|'[^'\n]*+')[ \t]*+){30}""")
# A letter of UTF-8, or a run of high bytes such as another alphabet makes.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|([\x80-\xff])(?!\1)[\x80-\xff]{3}")
_WIDE_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def is_file(path: Path | str) -> bool:
    """False for a device, a pipe, and a name that the system cannot look up."""
    return os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises on a name that is too long)


def beside(file: Path, name: str) -> Path:
    """A plan that was copied from a shipped one may go on using the shipped one's other files."""
    name = name.replace("\\", "/")
    if found := next(filter(is_file, [file.parent / name, SHIPPED / name]), None):
        return found
    raise PlanError(f"{file.name} names the file {name[:200]!r}, which is not beside it.")


def tables(file: Path) -> dict[str, Any]:
    """Every plan has the shipped library of hazards under it."""
    own = _with_includes(file, (), [])
    return laid_over(_library(), own) if "general" in own else own


@cache
def _library() -> dict[str, Any]:
    return _parsed(SHIPPED / "common/hazards.toml")


def read(file: Path) -> str:
    """The text of a file as Unix and Windows editors save it."""
    try:
        with file.open("rb") as opened:
            content = opened.read(LARGEST_FILE_BYTES + 1)
    except OSError as error:
        raise PlanError(f"Cannot read {file.name}: {error.strerror}.") from None
    if len(content) > LARGEST_FILE_BYTES:
        raise PlanError(f"{file.name} is larger than {LARGEST_FILE_BYTES // 2**20} MB, the limit for a plan.")
    try:
        text = _decoded(file.name, content).lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise PlanError(f"{file.name} is not plain text. Save it as text, with the encoding UTF-8.")
    return re.sub(r"\r++\n?", lambda ends: "\n" if ends[0].endswith("\n") else "\n" * len(ends[0]), text)


def _decoded(name: str, content: bytes) -> str:
    if wide := next((codec for mark, codec in _WIDE_MARKS.items() if content.startswith(mark)), None):
        return content.decode(wide)
    if 0 in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be")
    lines = content.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
    return "".join(_decoded_line(name, number, line) for number, line in enumerate(lines, 1))


def _decoded_line(name: str, number: int, line: bytes) -> str:
    """Line by line, since a file that was pasted together can mix UTF-8 with what Windows calls ANSI."""
    try:
        return line.decode()
    except UnicodeDecodeError:
        if _NOT_WESTERN.search(line):
            raise PlanError(f"{name} is damaged or in another encoding at line {number}. Save it as UTF-8.") from None
        return line.decode("cp1252")


def _with_includes(file: Path, included_by: tuple[Path, ...], opened: list[Path]) -> dict[str, Any]:
    if file.resolve() in included_by:
        raise PlanError(f"include: {file.name} includes itself.")
    opened.append(file)
    if len(opened) > MOST_FILES:
        raise PlanError(f"include: a plan can be made of at most {MOST_FILES} files.")
    own = _parsed(file)
    included = own.pop("include", [])
    if not isinstance(included, list) or not all(isinstance(name, str) for name in included):
        raise PlanError(f"include: in {file.name}, this must be a list of file names.")
    layers = [_with_includes(_included(file, name), (*included_by, file.resolve()), opened) for name in included]
    return reduce(laid_over, [*layers, own])


def _included(file: Path, name: str) -> Path:
    """A file that includes its own name means the shipped one, which it changes."""
    return SHIPPED / name if name == file.name and is_file(SHIPPED / name) else beside(file, name)


def _parsed(file: Path) -> dict[str, Any]:
    text = read(file)
    if endless := _ENDLESS_KEY.search(text):
        line = text.count("\n", 0, endless.start()) + 1
        raise PlanError(f"{file.name} has a key with too many parts, at line {line}.")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise PlanError(f"{file.name} is nested too deeply.") from None
    except ValueError as error:
        raise PlanError(f"{file.name} is not valid TOML: {str(error)[:300]}{_pointer(text, str(error))}") from None


def _pointer(text: str, message: str) -> str:
    """The line at fault, and the likely cause if a word processor has been at it."""
    if not (place := re.search(r"at line (\d+), column (\d+)", message)):
        return ""
    line = text.split("\n")[int(place[1]) - 1]
    causes = {
        **dict.fromkeys("“”‘’", 'Text must stand between straight quotes ("), not curly ones.'),
        "\xa0": "That is a no-break space. Type an ordinary one.",
    }
    cause = causes.get(line[int(place[2]) - 1 :][:1], "")
    return f"\n  {''.join(filter(str.isprintable, line[:200]))}\n  {cause}".rstrip()


def laid_over(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key. Any other value, a list too, replaces the one under it."""
    both = [key for key, value in over.items() if isinstance(value, dict) and isinstance(under.get(key), dict)]
    return under | over | {key: laid_over(under[key], over[key]) for key in both}
