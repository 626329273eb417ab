"""A PDF file with its small objects packed in compressed streams, which pypdf cannot write (ISO 32000-1, 7.5.7).

Unpacked, a book's tags would outweigh its pages.
"""

import hashlib
import io
import struct
import zlib
from itertools import accumulate

from pypdf.generic import PdfObject, StreamObject

_OBJECTS_IN_A_STREAM = 500
_ENTRY = struct.Struct(">BIH")  # in the file at an offset (1), or in a stream at an index (2)


def _written(item: PdfObject | str | None) -> bytes:
    if item is None or (isinstance(item, str) and not isinstance(item, PdfObject)):
        return (item or "null").encode("ascii")
    item.write_to_stream(data := io.BytesIO())
    return data.getvalue()


def _stream(keys: str, data: bytes) -> bytes:
    data = zlib.compress(data)
    return f"<<{keys}/Filter/FlateDecode/Length {len(data)}>>\nstream\n".encode() + data + b"\nendstream"


def packed(objects: list[PdfObject | str | None], catalog: int, info: int) -> bytes:
    """Objects are numbered from 1, and text is taken to be in PDF syntax."""
    file = io.BytesIO()
    file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
    entries = [_ENTRY.pack(0, 0, 65535)] * (len(objects) + 1)

    def write(number: int, body: bytes) -> None:
        entries[number : number + 1] = [_ENTRY.pack(1, file.tell(), 0)]
        file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))

    small = []
    for number, item in enumerate(objects, 1):
        if isinstance(item, StreamObject):
            write(number, _written(item))
        else:
            small.append(number)
    for start in range(0, len(small), _OBJECTS_IN_A_STREAM):
        numbers = small[start : start + _OBJECTS_IN_A_STREAM]
        bodies = [_written(objects[number - 1]) + b"\n" for number in numbers]
        offsets = accumulate(map(len, bodies), initial=0)
        index = b"".join(b"%d %d " % pair for pair in zip(numbers, offsets, strict=False))
        for position, number in enumerate(numbers):
            entries[number] = _ENTRY.pack(2, len(entries), position)
        write(len(entries), _stream(f"/Type/ObjStm/N {len(numbers)}/First {len(index)}", index + b"".join(bodies)))
    name, table_at = hashlib.sha256(file.getvalue()).hexdigest()[:32], file.tell()
    keys = f"/Type/XRef/W[1 4 2]/Size {len(entries) + 1}/Root {catalog} 0 R/Info {info} 0 R/ID[<{name}><{name}>]"
    write(len(entries), _stream(keys, b"".join(entries) + _ENTRY.pack(1, table_at, 0)))
    file.write(b"startxref\n%d\n%%%%EOF\n" % table_at)
    return file.getvalue()
