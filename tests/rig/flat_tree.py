# SPDX-License-Identifier: GPL-2.0
"""Flattened device trees, read into nodes and written back."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

MAGIC = 0xd00dfeed
HEADER = struct.Struct('>10I')
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9


def cells(*values: int) -> bytes:
    return struct.pack(f'>{len(values)}I', *values)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list['Node'] = field(default_factory=list)

    def child(self, name: str) -> 'Node | None':
        return next((child for child in self.children if child.name == name), None)

    def at(self, path: str) -> 'Node':
        node = self
        for name in filter(None, path.split('/')):
            child = node.child(name)
            if child is None:
                raise KeyError(path)
            node = child
        return node

    def walk(self) -> Iterator['Node']:
        yield self
        for child in self.children:
            yield from child.walk()

    def path_to(self, node: 'Node') -> str:
        for child in self.children:
            if any(each is node for each in child.walk()):
                return f'/{child.name}{child.path_to(node)}'
        return ''

    def cells(self, name: str) -> tuple[int, ...]:
        value = self.properties.get(name, b'')
        return struct.unpack(f'>{len(value) // 4}I', value)

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b'').decode().split('\0')[:-1]

    def with_phandle(self, phandle: int) -> 'Node | None':
        return next((node for node in self.walk() if node.cells('phandle') == (phandle,)), None)


def parse(blob: bytes) -> Node:
    """Return the root. Memory reservations are dropped."""
    magic, _, at, names, *_ = HEADER.unpack_from(blob)
    if magic != MAGIC:
        raise ValueError('not a flattened device tree')
    stack = [Node('')]
    while True:
        token, = struct.unpack_from('>I', blob, at)
        at += 4
        if token == BEGIN_NODE:
            name = blob[at:blob.index(0, at) + 1]
            at += len(_padded(name))
            stack.append(Node(name[:-1].decode()))
        elif token == END_NODE:
            node = stack.pop()
            stack[-1].children.append(node)
        elif token == PROPERTY:
            size, offset = struct.unpack_from('>2I', blob, at)
            value = blob[at + 8:at + 8 + size]
            at += 8 + len(_padded(value))
            key = blob[names + offset:blob.index(0, names + offset)].decode()
            stack[-1].properties[key] = value
        elif token == END:
            return stack[0].children[0]
        elif token != NOP:
            raise ValueError(f'bad token {token} in a flattened device tree')


def flatten(root: Node) -> bytes:
    names = bytearray()

    def encode(node: Node) -> bytes:
        data = cells(BEGIN_NODE) + _padded(node.name.encode() + b'\0')
        for name, value in node.properties.items():
            key = name.encode() + b'\0'
            if key not in names:
                names.extend(key)
            data += cells(PROPERTY, len(value), names.index(key)) + _padded(value)
        return data + b''.join(map(encode, node.children)) + cells(END_NODE)

    nodes = encode(root) + cells(END)
    no_reservations = bytes(16)
    start = HEADER.size + len(no_reservations)
    header = HEADER.pack(MAGIC, start + len(nodes) + len(names), start, start + len(nodes),
                         HEADER.size, 17, 16, 0, len(names), len(nodes))
    return header + no_reservations + nodes + names
