"""Reading text however an editor saved it, and writing it without risk to an older file."""

from __future__ import annotations

import errno
import json
import os
import re
import sys
from pathlib import Path
from typing import IO, Any

from ..errors import ParseError
from .checks import describe
from .wrapping import unwrapped

File = str | os.PathLike[str] | IO[Any]
_MAX_LINKS = 40


def read_text(file: File) -> tuple[str, str]:
    """The text of a path or an open file, and a name for it in messages.

    UTF-8, UTF-16 and UTF-32 are told apart by their byte-order marks or zero bytes. A byte that
    does not decode becomes U+FFFD, which is an error wherever it matters.
    """
    if isinstance(file, str | os.PathLike):
        data = Path(file).read_bytes()
        name = os.fspath(file)
    elif hasattr(file, "read"):
        data = file.read()
        name = str(getattr(file, "name", ""))
    else:
        raise TypeError(f"expected a path or an open file, found {describe(file)}")
    text = data if isinstance(data, str) else data.decode(json.detect_encoding(data), "replace")
    return text.lstrip("\ufeff"), name


def write_text(file: File, text: str) -> None:
    """Write UTF-8 to an open text file, or replace the file at a path in one step."""
    if isinstance(file, str | os.PathLike):
        write_bytes(file, text.encode())
    elif hasattr(file, "write"):
        file.write(text)
    else:
        raise TypeError(f"expected a path or an open file, found {describe(file)}")


def _descriptor(file: str | os.PathLike[str]) -> Path | None:
    """The entry in a folder of open descriptors that a path leads to, as /dev/stdout does."""
    path = Path(file).absolute()
    for _ in range(_MAX_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if re.fullmatch(r"/(dev|proc/\d+(/task/\d+)?)/fd/\d+", str(path)):
            return path
        if not path.is_symlink():
            break
        path = path.parent / os.readlink(path)
    return None


def _write_to_descriptor(entry: Path, data: bytes) -> None:
    """Go on from what was written to it before. It may well be a file, such as a log."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    ours = entry.parts[2] in ("fd", str(os.getpid()))
    with open(os.dup(int(entry.name)), "wb") if ours else entry.open("ab") as output:
        output.write(data)


def write_bytes(file: str | os.PathLike[str], data: bytes) -> None:
    """Replace a file whole, or leave it as it was."""
    if entry := _descriptor(file):
        _write_to_descriptor(entry, data)
        return
    path = Path(os.path.realpath(file))
    if path.exists() and not path.is_file():  # a device or a pipe
        path.write_bytes(data)
        return
    # Renaming needs no leave from the file itself, and the superuser needs none at all.
    if path.exists() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        cause = f"expected a file that may be written, found that {os.fspath(file)} is read-only"
        raise PermissionError(errno.EACCES, cause)
    if not path.parent.is_dir():
        raise FileNotFoundError(
            f"expected a folder to write {path.name} in, found no {path.parent}"
        )
    partial = path.with_name(f".planar-monoids-{os.urandom(8).hex()}.partial")
    try:
        with partial.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            partial.chmod(path.stat().st_mode)
        partial.replace(path)
    except OSError as error:
        cause = f"could not write {os.fspath(file)}, which is unchanged: {error.strerror}"
        raise type(error)(error.errno, cause) from None
    finally:
        partial.unlink(missing_ok=True)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    by_key = dict(pairs)
    if len(by_key) < len(pairs):
        raise ValueError(f"a repeated key among {[key for key, _ in pairs][:9]}")
    return by_key


def _refuse_constant(name: str) -> None:
    raise ValueError(f"expected a finite number, found {name}")


def load_json(text: str, name: str, kind: str, newest: int) -> dict[str, Any]:
    """A JSON document of one of this package's formats. Whole lines may be comments."""
    text = re.sub(r"(?m)^[ \t]*(#|//).*|\x1a\Z", "", re.sub(r"\r\n?", "\n", unwrapped(text)))
    try:
        if mangled := re.match(r'\s*(?:("\{\s*"")|\{\s*[\u201c\u201d])', text):
            what = "quotes that a spreadsheet added" if mangled[1] else "typographic quotes"
            raise json.JSONDecodeError(f"{what} (save it as plain text)", text, mangled.end() - 1)
        if not text.strip():
            raise ValueError("the file is empty")
        if "\ufffd" in text:
            cause = "a byte that is not valid text (save the file as UTF-8)"
            raise json.JSONDecodeError(cause, text, text.index("\ufffd"))
        document = json.loads(text, object_pairs_hook=_unique, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        raise ParseError(f"malformed JSON: {error.msg}", error.lineno, error.colno, name) from None
    except (RecursionError, ValueError) as error:
        cause = "brackets nested too deeply" if isinstance(error, RecursionError) else str(error)
        raise ParseError(f"malformed JSON: {cause}", source=name) from None
    its_format = document.get("format") if isinstance(document, dict) else None
    if its_format != kind:
        raise ParseError(f'expected "format": "{kind}", found {describe(its_format)}', source=name)
    version = document.get("version")
    if type(version) is not int or not 1 <= version <= newest:
        later = type(version) is int and version > newest
        advice = "; a later format needs a later planar_monoids" if later else ""
        raise ParseError(
            f'expected "version": {newest}, found {describe(version)}{advice}', source=name
        )
    return document
