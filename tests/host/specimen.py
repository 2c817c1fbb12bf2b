#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Renders the compiled font, each glyph above its code point, to the manual's specimen sheet."""

import struct
import zlib
from collections.abc import Mapping

from character_tables import ROOT, CharacterTables

SPECIMEN = ROOT / "Documentation/images/specimen.png"

COLUMNS = 24
CELL_WIDTH, CELL_HEIGHT, MARGIN = 44, 62, 8
DOT_PITCH, LABEL_PITCH = 5, 2
LABEL_TOP = 8 * DOT_PITCH + 3

GLASS, DOT_OFF, DOT_ON, LABEL = range(4)
PALETTE = bytes.fromhex("c8dc78" "bcd06e" "101c10" "64783c")

LABEL_DIGITS = "0123456789ABCDEF"
LABEL_DOTS = [row.split() for row in (
    "### .#. ##. ##. #.# ### .## ### ### ### .#. ##. .## ##. ### ###",
    "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# #.# #.# #.. #.# #.. #..",
    "#.# .#. .#. .#. ### ##. ### .#. ### ### ### ##. #.. #.# ##. ##.",
    "#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# #.# #.# #.. #.# #.. #..",
    "### ### ### ##. ..# ##. ### .#. ### ##. #.# ##. .## ##. ### #..",
)]


class Sheet:
    def __init__(self, font: Mapping[str, bytes]) -> None:
        self.width = COLUMNS * CELL_WIDTH + MARGIN
        height = -(-len(font) // COLUMNS) * CELL_HEIGHT + MARGIN
        self.lines = [bytearray([GLASS] * self.width) for _ in range(height)]
        for index, ch in enumerate(sorted(font)):
            row, column = divmod(index, COLUMNS)
            left, top = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
            self.draw_glyph(left + 3, top, font[ch])
            self.draw_label(left, top + LABEL_TOP, f"{ord(ch):04X}")

    def draw_square(self, left: int, top: int, size: int, colour: int) -> None:
        for line in self.lines[top:top + size]:
            line[left:left + size] = [colour] * size

    def draw_glyph(self, left: int, top: int, rows: bytes) -> None:
        for y, row in enumerate(rows):
            for x in range(5):
                self.draw_square(left + x * DOT_PITCH, top + y * DOT_PITCH, DOT_PITCH - 1,
                                 DOT_ON if row & (0x10 >> x) else DOT_OFF)

    def draw_label(self, left: int, top: int, text: str) -> None:
        for y, row in enumerate(LABEL_DOTS):
            for x, dot in enumerate(".".join(row[LABEL_DIGITS.index(digit)] for digit in text)):
                if dot == "#":
                    self.draw_square(left + x * LABEL_PITCH, top + y * LABEL_PITCH,
                                     LABEL_PITCH, LABEL)

    def chunks(self) -> dict[bytes, bytes]:
        """The PNG's chunks, with the image not yet compressed."""
        return {
            b"IHDR": struct.pack(">IIBBBBB", self.width, len(self.lines), 8, 3, 0, 0, 0),
            b"PLTE": PALETTE,
            b"IDAT": b"".join(b"\0" + line for line in self.lines),
            b"IEND": b"",
        }


PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def encode_png(chunks: Mapping[bytes, bytes]) -> bytes:
    png = PNG_SIGNATURE
    for kind, data in chunks.items():
        if kind == b"IDAT":
            data = zlib.compress(data, 9)
        png += struct.pack(">I", len(data)) + kind + data
        png += struct.pack(">I", zlib.crc32(kind + data))
    return png


def decode_png(png: bytes) -> dict[bytes, bytes]:
    """Undoes encode_png(), whose bytes may differ from one zlib to the next."""
    chunks = {}
    offset = len(PNG_SIGNATURE)
    while offset < len(png):
        length, kind = struct.unpack_from(">I4s", png, offset)
        data = png[offset + 8:offset + 8 + length]
        chunks[kind] = zlib.decompress(data) if kind == b"IDAT" else data
        offset += length + 12
    return chunks


def main() -> None:
    font = CharacterTables().font
    SPECIMEN.parent.mkdir(parents=True, exist_ok=True)
    SPECIMEN.write_bytes(encode_png(Sheet(font).chunks()))
    print(f"{SPECIMEN.relative_to(ROOT)}: {len(font)} glyphs")


if __name__ == "__main__":
    main()
