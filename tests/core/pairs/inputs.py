"""Molecules, tables and plans for the tests of this folder."""

import csv
import io
import json

from rdkit import Chem

import maxenum
from maxenum._engine import parse_request, prepare
from maxenum._inputs import as_graph

molecule = Chem.MolFromSmiles

DRUGS = {
    "aspirin": "CC(=O)Oc1ccccc1C(=O)O",
    "caffeine": "Cn1cnc2c1c(=O)n(C)c(=O)n2C",
    "diazepam": "CN1C(=O)CN=C(c2ccccc2)c2cc(Cl)ccc21",
    "ibuprofen": "CC(C)Cc1ccc(cc1)C(C)C(=O)O",
    "lorazepam": "OC1N=C(c2ccccc2Cl)c2cc(Cl)ccc2NC1=O",
    "naproxen": "COc1ccc2cc(ccc2c1)C(C)C(=O)O",
    "paracetamol": "CC(=O)Nc1ccc(O)cc1",
    "theophylline": "Cn1c2nc[nH]c2c(=O)n(C)c1=O",
}


def read_tables(tables):
    """`tables` maps a name to its rows, each a dict."""
    files = []
    for name, rows in tables.items():
        text = io.StringIO()
        writer = csv.DictWriter(text, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
        files.append(io.BytesIO(text.getvalue().encode()))
        files[-1].name = f"{name}.csv"
    return maxenum.read_graph(files, format="tables")


def plan_for(graph, name, other=None, checkpoint=None, params=None, **options):
    request = parse_request({"property": name, "params": params or {}, **options})
    return prepare(as_graph(graph), request, None if other is None else as_graph(other), checkpoint)


def solutions_of(batch):
    return [json.loads(line) for line in batch.data.splitlines()]
