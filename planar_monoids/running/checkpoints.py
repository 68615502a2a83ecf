"""Checkpoint folders: atomic, checksummed snapshots of one job. docs/formats.md has the format."""

from __future__ import annotations

import contextlib
import json
import math
import os
import re
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import CheckpointError
from .locks import locked

VERSION = 2
_MAGIC = b"planar-monoids snapshot "
_NAME = re.compile(r"planar-monoids-([0-9a-f]{16})-(\d{9,})\.(snapshot|partial)")
_DIGEST = 32
_CHUNK = 1 << 24
#: The fewest seconds of work between two snapshots.
_INTERVAL = 0.5
#: That work also lasts this many times as long as the last write.
_WORK_PER_WRITE = 20


class Record(NamedTuple):
    """Where a version 1 snapshot has an array of little-endian 32-bit words."""

    label: Any
    shape: tuple[int, ...]
    offset: int


class Snapshot(NamedTuple):
    version: int
    state: Any
    path: Path
    #: Where its records start.
    offset: int

    def records(self) -> Iterator[Record]:
        with self.path.open("rb") as file:
            file.seek(self.offset)
            while head := json.loads(file.readline()):
                yield Record(head["label"], tuple(head["shape"]), file.tell())
                file.seek(4 * math.prod(head["shape"]), os.SEEK_CUR)


def _line(value: object) -> bytes:
    return json.dumps(value, sort_keys=True, separators=(",", ":")).encode() + b"\n"


def _sha256(data: bytes = b"") -> Any:
    import hashlib

    return hashlib.sha256(data)


def _is_intact(path: Path) -> bool:
    digest = _sha256()
    with path.open("rb") as file:
        left = path.stat().st_size - _DIGEST
        while left > 0 and (chunk := file.read(min(left, _CHUNK))):
            digest.update(chunk)
            left -= len(chunk)
        return file.read() == digest.digest()


def _describe_job(path: Path) -> str:
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError), path.open("rb") as file:
        file.readline(100)
        return json.dumps(json.loads(file.readline(1 << 26))["job"])
    return path.name


class Checkpoint:
    """A folder locked for one job. It keeps two snapshots, so that one may be damaged."""

    def __init__(self, folder: Path, job: dict[str, Any]) -> None:
        self._folder = folder
        self._job = job
        self._key = _sha256(_line(job)).hexdigest()[:16]
        self._good: Path | None = None
        self._due = 0.0
        #: An older snapshot that the job still reads. It stays until the job is finished.
        self.needed: Path | None = None

    def __enter__(self) -> Checkpoint:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            self._own_files()
        except OSError as error:
            raise CheckpointError(
                f"expected a folder that can hold checkpoints, found {self._folder}: "
                f"{error.strerror}"
            ) from error
        self._lock = locked(self._folder)
        return self

    def __exit__(self, *_: object) -> None:
        self._lock.close()

    def _own_files(self) -> list[tuple[int, Path]]:
        """This job's files by serial number, newest first. Another job's are refused."""
        own = []
        for path in sorted(self._folder.iterdir()):
            if match := _NAME.fullmatch(path.name):
                if match[1] != self._key:
                    raise CheckpointError(
                        f"the checkpoint folder {self._folder} belongs to another job: expected "
                        f"{json.dumps(self._job)}, found {_describe_job(path)}. Use another folder."
                    )
                own.append((int(match[2]), path))
        return sorted(own, reverse=True)

    def read(self, name: str) -> Snapshot | None:
        """A snapshot in the folder, or None with a warning if it is damaged or gone."""
        path = self._folder / Path(name).name
        with contextlib.suppress(FileNotFoundError), path.open("rb") as file:
            first = re.fullmatch(re.escape(_MAGIC) + rb"(\d+)\n", file.readline(100))
            if (version := int(first[1]) if first else 0) > VERSION:
                raise CheckpointError(
                    f"expected checkpoint format {VERSION}, found format {version} in {path}: "
                    "upgrade planar_monoids"
                )
            if version and _is_intact(path):
                header = json.loads(file.readline())
                if header["job"] != self._job:
                    raise CheckpointError(f"{path} belongs to another job: {header['job']}")
                return Snapshot(version, header["state"], path, file.tell())
        warnings.warn(f"ignoring the damaged snapshot {path}", stacklevel=2)
        return None

    def load(self) -> Snapshot | None:
        """The newest intact snapshot, if there is one."""
        for _, path in self._own_files():
            if path.suffix == ".snapshot" and (snapshot := self.read(path.name)):
                self._good = path
                self._due = time.monotonic() + _INTERVAL
                return snapshot
        return None

    def is_due(self) -> bool:
        """Whether enough work has been done since the last snapshot to pay for another."""
        return time.monotonic() >= self._due

    def save(self, state: Any) -> bool:
        """Write a snapshot. If the disk refuses, warn, and keep the one before."""
        started = time.monotonic()
        saved = True
        try:
            self._replace(state)
        except OSError as error:
            message = f"could not write a checkpoint in {self._folder} ({error.strerror}); going on"
            warnings.warn(message, stacklevel=2)
            saved = False
        now = time.monotonic()
        self._due = now + max(_INTERVAL, min(60, _WORK_PER_WRITE * (now - started)))
        return saved

    def finish(self, state: Any) -> None:
        """Save the final state twice, so that the spare is final too."""
        if self.save(state):
            self.needed = None
            self.save(state)

    def _replace(self, state: Any) -> None:
        files = self._own_files()
        serial = files[0][0] + 1 if files else 0
        partial = self._folder / f"planar-monoids-{self._key}-{serial:09}.partial"
        header = _line({"job": self._job, "state": state})
        data = _MAGIC + b"%d\n" % VERSION + header + _line(None)
        try:
            with partial.open("xb") as file:
                file.write(data + _sha256(data).digest())
                file.flush()
                os.fsync(file.fileno())
            spare, self._good = self._good, partial.rename(partial.with_suffix(".snapshot"))
        finally:
            partial.unlink(missing_ok=True)
        if hasattr(os, "O_DIRECTORY"):  # elsewhere, a folder cannot be opened to be flushed
            folder = os.open(self._folder, os.O_RDONLY)
            try:
                os.fsync(folder)
            finally:
                os.close(folder)
        for _, path in files:
            if path not in (spare, self.needed):
                path.unlink()


def open_checkpoint(
    folder: Path | None, job: dict[str, Any]
) -> contextlib.AbstractContextManager[Checkpoint | None]:
    return Checkpoint(folder, job) if folder is not None else contextlib.nullcontext()
