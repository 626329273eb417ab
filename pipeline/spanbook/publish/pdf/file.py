"""A PDF file with its small objects packed in compressed streams, which pypdf cannot write (ISO 32000-1, 7.5.7).

Unpacked, a book's tags would outweigh its pages.
"""

import hashlib
import io
import struct
import zlib

from pypdf.generic import PdfObject, StreamObject

_HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"
_OBJECTS_IN_A_STREAM = 500

# An entry of the cross-reference table has three fields, of 1, 4 and 2 bytes. The first is its type (7.5.8.3).
_ENTRY = struct.Struct(">BIH")
_FREE_ENTRY = _ENTRY.pack(0, 0, 65535)
_IN_THE_FILE = 1  # then its offset, and 0
_IN_A_STREAM = 2  # then the stream's object number, and its index there


def _serialized(pdf_object: PdfObject | str | None) -> bytes:
    if pdf_object is None:
        return b"null"
    if not isinstance(pdf_object, PdfObject):
        return pdf_object.encode("ascii")
    data = io.BytesIO()
    pdf_object.write_to_stream(data)
    return data.getvalue()


def _compressed_stream(entries: str, data: bytes) -> bytes:
    compressed = zlib.compress(data)
    head = f"<<{entries}/Filter/FlateDecode/Length {len(compressed)}>>\nstream\n"
    return head.encode() + compressed + b"\nendstream"


class _PdfFile:
    """A PDF file as it is written, with the table of where each object is."""

    def __init__(self, object_count: int) -> None:
        self._data = io.BytesIO()
        self._data.write(_HEADER)
        self._entries = [_FREE_ENTRY] * (object_count + 1)  # by object number; there is no object 0

    def _new_number(self) -> int:
        self._entries.append(_FREE_ENTRY)
        return len(self._entries) - 1

    def write_object(self, number: int, body: bytes) -> None:
        """Writes one object by itself."""
        self._entries[number] = _ENTRY.pack(_IN_THE_FILE, self._data.tell(), 0)
        self._data.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    def write_object_stream(self, numbers_and_bodies: list[tuple[int, bytes]]) -> None:
        """Writes several objects in one compressed stream, which begins with their numbers and offsets."""
        stream_number = self._new_number()
        index = bytearray()
        bodies = bytearray()
        for position, (number, body) in enumerate(numbers_and_bodies):
            self._entries[number] = _ENTRY.pack(_IN_A_STREAM, stream_number, position)
            index += b"%d %d " % (number, len(bodies))
            bodies += body + b"\n"
        entries = f"/Type/ObjStm/N {len(numbers_and_bodies)}/First {len(index)}"
        self.write_object(stream_number, _compressed_stream(entries, bytes(index + bodies)))

    def finished(self, catalog_number: int, information_number: int) -> bytes:
        """The whole file, ended with its cross-reference table, which lists itself too."""
        file_id = hashlib.sha256(self._data.getvalue()).hexdigest()[:32]
        table_number = self._new_number()
        table_offset = self._data.tell()
        self._entries[table_number] = _ENTRY.pack(_IN_THE_FILE, table_offset, 0)
        entries = (
            f"/Type/XRef/W[1 4 2]/Size {len(self._entries)}"
            f"/Root {catalog_number} 0 R/Info {information_number} 0 R/ID[<{file_id}><{file_id}>]"
        )
        self.write_object(table_number, _compressed_stream(entries, b"".join(self._entries)))
        self._data.write(b"startxref\n%d\n%%%%EOF\n" % table_offset)
        return self._data.getvalue()


def packed(objects: list[PdfObject | str | None], catalog_number: int, information_number: int) -> bytes:
    """The PDF file that holds these objects, numbered from 1. A plain `str` is taken to be in PDF syntax."""
    file = _PdfFile(len(objects))
    small_objects = []
    for number, pdf_object in enumerate(objects, start=1):
        if isinstance(pdf_object, StreamObject):  # a stream cannot go inside another
            file.write_object(number, _serialized(pdf_object))
        else:
            small_objects.append((number, _serialized(pdf_object)))
    for start in range(0, len(small_objects), _OBJECTS_IN_A_STREAM):
        file.write_object_stream(small_objects[start : start + _OBJECTS_IN_A_STREAM])
    return file.finished(catalog_number, information_number)
