"""The full disjunction of three tables, from CSV files to a count, beside SQLite's outer joins."""

import csv
import random
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import maxenum
from bench.harness import Setup, Table, agreed_count, measure

ROWS = 100_000
# How many customers and products there are for ROWS orders.
SHAPES = {"three large tables": (ROWS, ROWS), "ten products": (ROWS, 10)}


def run(setup: Setup) -> Iterator[Table]:
    table = Table(
        f"{ROWS:,} orders with their customers and products (CPU seconds, reading included)",
        *("Shape", "Joined rows", "maxenum", "SQLite"),
    )
    for shape, (customers, products) in SHAPES.items():
        paths = write_tables(setup.scratch, customers, products)
        ours, theirs = measure(partial(disjunction, paths)), measure(partial(outer_join, paths))
        table.add(shape, agreed_count(shape, ours, theirs), ours, theirs)
        table.at_most(f"{shape}, seconds", ours.seconds, 60)
    yield table


def write_tables(folder: Path, customers: int, products: int) -> list[Path]:
    """A tenth of the orders name a customer, and a tenth a product, that is not in its table."""
    rng = random.Random(0)

    def key(count: int) -> int:
        return rng.randrange(count + count // 10)

    tables = {
        "customers": ["customer,town", *(f"c{at},town {at % 97}" for at in range(customers))],
        "orders": [
            "customer,product,number",
            *(f"c{key(customers)},p{key(products)},{at}" for at in range(ROWS)),
        ],
        "products": ["product,price", *(f"p{at},{at % 89}" for at in range(products))],
    }
    paths = [folder / f"{name}.csv" for name in tables]
    for path, lines in zip(paths, tables.values(), strict=True):
        path.write_text("\n".join(lines) + "\n")
    return paths


def disjunction(paths: list[Path]) -> int:
    return maxenum.count(maxenum.read_graph(paths, format="tables"), "full_disjunction")


def outer_join(paths: list[Path]) -> int:
    with closing(sqlite3.connect(":memory:")) as database:
        for path in paths:
            header, *rows = csv.reader(path.read_text().splitlines())
            blanks = ", ".join("?" * len(header))
            database.execute(f"CREATE TABLE {path.stem} ({', '.join(header)})")
            database.executemany(f"INSERT INTO {path.stem} VALUES ({blanks})", rows)
            database.execute(f"CREATE INDEX by_{path.stem} ON {path.stem} ({header[0]})")
        joins = " NATURAL FULL OUTER JOIN ".join(path.stem for path in paths)
        return int(database.execute(f"SELECT count(*) FROM {joins}").fetchone()[0])
