"""/v1/properties"""

from functools import cache

from fastapi import APIRouter
from pydantic import BaseModel

from maxenum._engine import PropertyInfo, describe

router = APIRouter(tags=["properties"])


class Catalogue(BaseModel):
    properties: list[PropertyInfo]


@router.get("/properties")
def list_properties() -> Catalogue:
    """What a job can ask for, installed plug-ins included."""
    return _catalogue()


@cache
def _catalogue() -> Catalogue:
    return Catalogue(properties=describe())
