"""Writing so that a kill, a full disk or a second command leaves the previous state whole."""

import errno
import os
import re
import shutil
import stat
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from spanbook.base.errors import InputError, SpanbookError
from spanbook.base.places import PACKAGE

LOCK_WAIT_SECONDS = 600
RETRY_SECONDS = 4.0
_ABANDONED_AFTER_SECONDS = 600
_FIRST_PAUSE_SECONDS = 0.02
_LONGEST_PAUSE_SECONDS = 0.5
_FILE_DRAFT = re.compile(r"\.(?P<name>.+)\.\d+\.draft")  # the number is that of the process which wrote it
_under_lock: ContextVar[bool] = ContextVar("under_lock", default=False)


def _beside(path: Path, role: str) -> Path:
    """The hidden path beside a file or folder that serves as its draft, lock or previous state."""
    return path.with_name(f".{path.name}.{role}")


def _patiently(action: Callable[..., object], *paths: Path) -> None:
    """Does an action, retrying while the file is held, as a virus scanner or OneDrive holds a new one on Windows."""
    waited_seconds = 0.0
    pause_seconds = _FIRST_PAUSE_SECONDS
    while True:
        try:
            action(*paths)
            return
        except OSError as error:
            is_held = isinstance(error, PermissionError) or error.errno == errno.EBUSY
            if not is_held or waited_seconds >= RETRY_SECONDS:
                raise
        time.sleep(pause_seconds)
        waited_seconds += pause_seconds
        pause_seconds = min(2 * pause_seconds, _LONGEST_PAUSE_SECONDS)


def remove_folder(folder: Path) -> None:
    """Removes as much of a folder as it can. Windows does not delete what is read-only, so that mark comes off."""
    for path in [folder, *folder.rglob("*")]:
        with suppress(OSError):
            if not path.is_symlink():
                path.chmod(path.stat().st_mode | stat.S_IWUSR)
    try:
        _patiently(shutil.rmtree, folder)
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)


def _clear_drafts(path: Path) -> None:
    """Removes what killed commands left beside `path`. Under the lock, no draft of `path` can be a live one."""
    for draft in path.parent.glob(".*.draft"):
        match = _FILE_DRAFT.fullmatch(draft.name)
        if match is None:
            continue
        with suppress(OSError):
            is_old = time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_SECONDS
            if is_old or (match["name"] == path.name and _under_lock.get()):
                draft.unlink()


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turns a failed write into a message that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            fix = "the disk is full; free some space"
        elif isinstance(error, PermissionError):
            fix = "it is read-only, open in Excel or a PDF viewer, or held by OneDrive or a virus scanner; free it"
        else:
            fix = f"{error.strerror or error}; check the path"
        raise SpanbookError(f"{path}: cannot be written: {fix} and try again. Nothing was changed.") from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Makes a second command on the same file or folder wait its turn."""
    from filelock import FileLock, Timeout

    if path.resolve().is_relative_to(PACKAGE):
        raise InputError(f"{path}: this is inside the installed package; run `spanbook init DIR` and work there")
    with explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(_beside(path, "lock"))
        try:
            lock.acquire(timeout=LOCK_WAIT_SECONDS)
        except Timeout:
            raise SpanbookError(f"{path}: another spanbook command is still using it; try again") from None
    token = _under_lock.set(True)
    try:
        _clear_drafts(path)
        yield
    finally:
        _under_lock.reset(token)
        lock.release()


def _flush_to_disk(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def replacing_file(path: Path) -> Iterator[Path]:
    """Yields a path to write; the file takes the place of `path` in one step, or not at all."""
    draft = _beside(path, f"{os.getpid()}.draft")
    with explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        _clear_drafts(path)
        try:
            yield draft
            _patiently(_flush_to_disk, draft)
            _patiently(draft.replace, path)
        finally:
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def replace_file(path: Path, data: bytes) -> None:
    """Writes a file in one step, or not at all."""
    with replacing_file(path) as draft:
        draft.write_bytes(data)


def recover_folders(parent: Path) -> None:
    """Puts back any folder that a kill caught between the two renames of `replacing_folder`. Call it under the lock."""
    for previous in parent.glob(".*.previous"):
        folder = previous.with_name(previous.name[1:].removesuffix(".previous"))
        if folder.exists():
            remove_folder(previous)
        else:
            _patiently(previous.rename, folder)


def surviving_folder(folder: Path) -> Path:
    """Where to read a folder: under its own name, or where a kill between the two renames left it."""
    if folder.exists() or not folder.name:
        return folder
    previous = _beside(folder, "previous")
    return previous if previous.is_dir() else folder


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """Yields an empty folder that then takes the place of `folder`. Call it under the lock.

    Windows cannot swap two folders in one step, so the old one is set aside until the new one is in.
    """
    draft = _beside(folder, "draft")
    previous = _beside(folder, "previous")
    with explained(folder):
        recover_folders(folder.parent)
        remove_folder(draft)
        draft.mkdir(parents=True)
        try:
            yield draft
            for path in draft.iterdir():
                if path.is_file() and os.access(path, os.W_OK):
                    _patiently(_flush_to_disk, path)
            if folder.exists():
                _patiently(folder.rename, previous)
            _patiently(draft.rename, folder)
        finally:
            with suppress(OSError):
                recover_folders(folder.parent)
            remove_folder(draft)


def carry_over(old: Path, draft: Path, wanted: Callable[[Path], bool]) -> None:
    """Copies into a draft what the folder it replaces holds besides, such as a user's own notes."""
    for path in sorted(old.glob("*")):
        is_litter = path.name.startswith("~$") or _FILE_DRAFT.fullmatch(path.name)  # ~$ marks Excel's lock file
        if not (draft / path.name).exists() and not is_litter and wanted(path):
            if path.is_dir():
                shutil.copytree(path, draft / path.name)
            else:
                shutil.copy2(path, draft / path.name)
