"""Why a heading belongs to an identity. The codes are stored, with the value for {0}."""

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
}

APART = {
    "override": "overrides.toml splits them.",
    "dates": "Their dates contradict each other: {0} and {1}.",
    "qualifiers": "What their headings add to the name differs.",
    "ids": "One authority file has a record for each: {0} and {1}.",
    "spelling": "They are spelt differently, and no id, dates, work or co-author joins them.",
    "doubt": "They are spelt alike, but the name is a common one, has several bearers, or occurs"
    " before its bearer's time, and nothing else joins them.",
}
