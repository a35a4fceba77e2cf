"""Small inputs that ship with maxenum, each with a request worth running on it."""

from pathlib import Path

from pydantic import BaseModel, ConfigDict, JsonValue

DIRECTORY = Path(__file__).parent


class Example(BaseModel):
    """Files in `DIRECTORY`, and the fields of a job request other than its graphs."""

    model_config = ConfigDict(frozen=True)

    name: str
    title: str
    description: str
    files: tuple[str, ...]
    """Read together as one graph; only tables have several."""
    other: str | None = None
    """The second graph of a common-subgraph search."""
    format: str | None = None
    """The `format` reading option, where the files need one."""
    request: dict[str, JsonValue]
    endless: bool = False
    """The search is too large ever to finish."""
    credit: str | None = None


EXAMPLES = (
    Example(
        name="karate",
        title="Karate club",
        description="Circles of mutual friends among 34 club members.",
        files=("karate.txt",),
        request={"property": "clique"},
        credit="W. W. Zachary, 1977, as shipped with NetworkX",
    ),
    Example(
        name="les_miserables",
        title="Les Misérables",
        description="Close-knit groups of characters who share chapters.",
        files=("les_miserables.csv",),
        request={"property": "k_plex", "params": {"k": 2}, "min_size": 6},
        credit="D. E. Knuth, The Stanford GraphBase, 1993, as shipped with NetworkX",
    ),
    Example(
        name="painkillers",
        title="Ibuprofen and naproxen",
        description="The substructures of ten atoms or more that two painkillers share.",
        files=("ibuprofen.smi",),
        other="naproxen.smi",
        request={
            "property": "common_subgraph",
            "params": {"node_label": "element", "edge_label": "order", "distinct": True},
            "min_size": 10,
        },
    ),
    Example(
        name="field_survey",
        title="Field survey",
        description="Three made-up tables, joined without losing a row.",
        files=("species.csv", "sightings.csv", "sites.csv"),
        format="tables",
        request={"property": "full_disjunction"},
    ),
    Example(
        name="black_and_white",
        title="Black and white edges",
        description="Cliques that their black edges hold together.",
        files=("black_and_white.csv",),
        request={"property": "bc_clique"},
        credit="After the running example of Conte, Grossi, Marino and Versari, 2018",
    ),
    Example(
        name="triangles",
        title="Thirty triangles",
        description="206 trillion independent sets: a search to pause, save and resume.",
        files=("triangles.txt",),
        request={"property": "independent_set"},
        endless=True,
    ),
)
