"""Why a heading belongs to an identity. The codes are stored; {0} is the value that goes with one."""

SENTENCES = {
    "override": "overrides.toml says so.",
    "id": "It has the authority id {0}.",
    "authority": "It is a form in the authority record {0}.",
    "dates": "The name agrees, and so do the dates.",
    "stray_id": "It has a second id, {0}, which only a few of the records with this name cite.",
    "work": "The name agrees, and another record of the same work has it.",
    "person": "The name agrees, and it occurs with the same other person.",
    "series": "The name agrees, and it occurs in the same series.",
    "issuer": "The name agrees, and it occurs with the same publisher or body.",
    "only": "It is written alike, and nobody and nothing else of that name fits.",
    "favourite": "It is written alike, and its namesakes have far fewer records.",
    "follows": "Most of the other records with this spelling belong here.",
}
