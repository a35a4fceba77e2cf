"""Tells from two column names whether they hold one kind of thing, or two."""

import re

KINDS = (
    "user customer cust member author actor actress person people student employee patient client "
    "reviewer voter player senator legislator director account buyer shopper visitor reader woman "
    "developer inventor investor participant subscriber listener viewer character hero cardholder",
    "item product prod sku movie film book isbn asin song track album anime game app video goods "
    "stockcode joke recipe show comic repo repository",
    "row basket transaction tid order invoice session cart receipt object set hyperedge",
    "group team club committee company organization organisation board firm institution community "
    "affiliation business restaurant merchant store shop subreddit forum",
    "paper document doc article publication patent post tweet question bill page",
    "word term tag hashtag keyword topic genre category skill ingredient attribute feature",
    "device ip card cookie fingerprint",
    "gene protein",
    "disease condition phenotype symptom diagnosis",
    "drug compound chemical",
    "species taxon otu",
    "site location venue island habitat",
    "event meeting conference",
    "column col",
    "course", "project", "pathway", "sample", "artist", "plant", "pollinator", "parasite",
)  # fmt: skip
"""Words in one string can name the same nodes, as an author can be a reviewer."""
KIND_OF = {word: kind for kind, words in enumerate(KINDS) for word in words.split()}
ROLES = re.compile(
    r"friend|follow(er|ee|ing|ed)|neighbou?r|partner|parent|child|manager|supervisor|boss|other"
    r"|similar|related|contact|owner|admin|lead(er)?|cit(ed|ing)|co[a-z]*(author|star|worker)"
)
"""Words for what one node is to another, which may well be of its kind."""
SUFFIX = re.compile(r"(ids?|idx|name|no|key|code|s)$")


def are_two_kinds(first: str, second: str) -> bool | None:
    """None where the names do not tell."""
    words = _words(first), _words(second)
    if any(ROLES.fullmatch(word) for word in (*words[0], *words[1])):
        return False
    one, other = map(_kind, words)
    return None if one is None or other is None else one != other


def _words(name: str) -> list[str]:
    return re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def _kind(words: list[str]) -> int | None:
    """That of the last word that has one, as in "user group"."""
    spellings = (spelling for word in words[::-1] for spelling in (word, SUFFIX.sub("", word)))
    return next((KIND_OF[word] for word in spellings if word in KIND_OF), None)
