"""Writes PNG files for the tests."""

import struct
import zlib


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def png(width, height, pixel, kind=2):
    """`pixel(x, y)` gives the bytes of one; kind 0 is grey, 2 is RGB and 6 is RGBA."""
    rows = b"".join(b"\0" + b"".join(bytes(pixel(x, y)) for x in range(width)) for y in range(height))
    return header(width, height, kind) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def header(width, height, kind=2):
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, kind, 0, 0, 0))
