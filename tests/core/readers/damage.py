"""Random damage to a file, mostly near its start, where formats are told apart."""

import re

PIECES = [
    *(bytes([sign]) for sign in b"\"'\n\r\t ,;:#%*[]{}()<>\\/-+=&|~.0\0\xff"),
    *(b"-1", b"1e999", b"9" * 25, b"9" * 5000, b"nan", b"null", b"true", b'""', b"[]", b"{}"),
    *(b"\\ud800", "٣²".encode(), b"source", b"node", b"graph", b"*Matrix\n", b"subgraph", b"\n\n"),
]


def damaged(content, chance):
    tokens = re.findall(rb"\w+|\W", content)
    for _ in range(chance.choice([1, 1, 2, 3, 8])):
        start = int(len(tokens) * chance.random() ** 2)
        end = start + chance.choice([0, 1, 1, 1, 2, 10, 50, len(tokens)])
        elsewhere = chance.randrange(len(tokens) + 1)
        borrowed = tokens[elsewhere : elsewhere + chance.choice([1, 5, 20])]
        tokens[start:end] = chance.choice([[], [chance.choice(PIECES)], borrowed])
    return b"".join(tokens)
