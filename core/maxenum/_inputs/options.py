"""What a user can tell the readers, and what an operator allows them."""

from collections.abc import Mapping
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

from maxenum._errors import LimitError

Format = Literal[
    "edgelist", "konect", "csv", "matrix", "adjlist", "excel", "dimacs", "pace", "metis", "mtx",
    "gml", "graphml", "gexf", "pajek", "graph6", "sparse6", "dot", "sif", "json", "smiles", "mol",
    "sdf", "tables", "baskets", "incidence", "edge_index", "neo4j", "tgf", "dl", "cx", "hif",
    "parquet", "feather", "npy", "npz", "mat", "compounds", "inchi", "pdb", "mol2",
]  # fmt: skip

FORMAT_ALIASES = {
    "snap": "edgelist", "edges": "edgelist", "tsv": "csv", "xlsx": "excel", "xls": "excel",
    "matrixmarket": "mtx", "adjacencymatrix": "matrix", "adjacencylist": "adjlist", "g6": "graph6",
    "s6": "sparse6", "gv": "dot", "net": "pajek", "nodelink": "json", "cytoscape": "json",
    "smi": "smiles", "basket": "baskets", "sets": "baskets", "transactions": "baskets",
    "onehot": "incidence", "edgeindex": "edge_index", "ucinet": "dl", "cx2": "cx",
    "arrow": "feather",
}  # fmt: skip
FREE_BYTES = 128 * 2**20
DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


class ReadOptions(BaseModel):
    """Settles what cannot be detected, and filters the edges. Whatever is left out is detected."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    format: Format | None = Field(default=None, description="The file's format.")
    directed: bool | None = Field(default=None, description="Whether each edge is an arc.")
    encoding: str | None = Field(default=None, description="The text's encoding, such as cp1251.")
    delimiter: str | None = Field(
        default=None, description="One character between cells, tab or space."
    )
    header: bool | None = Field(
        default=None, description="Whether the first row names the columns."
    )
    source: str | None = Field(
        default=None, description="The source column: its name, or number from 1."
    )
    target: str | None = Field(
        default=None, description="The target column: its name, or number from 1."
    )
    weight: str | None = Field(
        default=None, description="The column or attribute that min_weight and max_weight read."
    )
    min_weight: float | None = Field(
        default=None,
        allow_inf_nan=False,
        description="Keep only the edges of at least this weight.",
    )
    index: int | None = Field(
        default=None, ge=0, description="Which graph, sheet or molecule of several to read, from 0."
    )
    two_sided: bool | None = Field(
        default=None, description="Whether an edge's two ends are different kinds of thing."
    )
    max_weight: float | None = Field(
        default=None, allow_inf_nan=False, description="Keep only the edges of at most this weight."
    )
    absolute: bool | None = Field(
        default=None, description="Whether min_weight and max_weight compare the absolute value."
    )
    mutual: bool | None = Field(
        default=None, description="Keep a pair only if it is written in both directions."
    )
    min_repeats: int | None = Field(
        default=None, ge=1, description="Keep a pair only if it is written this many times."
    )
    where: list[str] | None = Field(
        default=None,
        description="ATTRIBUTE=VALUE: keep only the edges that have it. Repeats for one attribute "
        "are alternatives.",
    )
    within: int | None = Field(
        default=None,
        ge=1,
        le=2**31 - 1,
        description="After the filters, join the nodes that are at most this many steps apart.",
    )

    @field_validator("where", mode="before")
    @classmethod
    def _one_or_several(cls, where: object) -> object:
        if isinstance(where, Mapping):
            return [
                f"{name}={value}"
                for name, given in where.items()
                for value in (given if isinstance(given, list | tuple | set) else [given])
            ]
        return [where] if isinstance(where, str) else where

    @field_validator("where")
    @classmethod
    def _assignments(cls, where: list[str] | None) -> list[str] | None:
        if any("=" not in condition[1:] for condition in where or ()):
            raise ValueError("expected ATTRIBUTE=VALUE, as in kind=friend")
        return where or None

    @field_validator("format", mode="before")
    @classmethod
    def _usual_spellings(cls, format: object) -> object:
        if not isinstance(format, str):
            return format
        name = "".join(filter(str.isalnum, format.lower()))
        return FORMAT_ALIASES.get(name, name)

    @field_validator("source", "target", "weight", mode="before")
    @classmethod
    def _column_number(cls, column: object) -> object:
        return str(column) if type(column) is int else column

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            if encoding is not None:
                b"\0\0\0\0".decode(encoding, "replace")
        except (LookupError, ValueError):
            raise ValueError("unknown encoding; try utf-8, utf-16 or cp1252") from None
        return encoding

    @field_validator("delimiter")
    @classmethod
    def _one_character(cls, delimiter: str | None) -> str | None:
        if delimiter is None:
            return None
        delimiter = DELIMITER_NAMES.get(delimiter.lower(), delimiter)
        if len(delimiter) != 1 or not delimiter.isascii() or delimiter in '"\r\n\0':
            raise ValueError("expected one ASCII character, or tab, space, comma or semicolon")
        return delimiter


class Limits(BaseModel):
    """The most that one input may hold."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    max_unpacked_bytes: int = Field(default=8 * 2**30, ge=1, description="Bytes after unpacking.")
    max_expansion: int = Field(
        default=500, ge=1, description="Bytes unpacked for each byte given, once past 128 MiB."
    )
    max_nodes: int = Field(
        default=50_000_000, ge=1, le=2**31 - 1, description="Nodes, or rows of tables."
    )
    max_edges: int = Field(default=100_000_000, ge=1, le=2**31 - 1, description="Edges as written.")
    max_cells: int = Field(
        default=1_000_000_000,
        ge=1,
        le=2**31 - 1,
        description="Cells of a table, or attribute values.",
    )
    max_nesting: int = Field(
        default=100, ge=1, le=200, description="Depth of brackets, elements or subgraphs."
    )

    def check_expansion(self, unpacked: int, given: int) -> None:
        self.check("unpacked_bytes", unpacked)
        if unpacked > max(FREE_BYTES, self.max_expansion * given):
            raise LimitError(
                f"The file unpacks to more than {self.max_expansion:,} times its size. "
                "Send it unpacked, or raise the limit max_expansion."
            )

    def check(self, limit: str, amount: int) -> None:
        """Refuse an amount above the limit `max_<limit>`."""
        most = getattr(self, f"max_{limit}")
        if amount > most:
            unit = "levels of nesting" if limit == "nesting" else limit.replace("_", " ")
            raise LimitError(
                f"The input has more than {most:,} {unit}. "
                f"Use a smaller one, or raise the limit max_{limit}."
            )
