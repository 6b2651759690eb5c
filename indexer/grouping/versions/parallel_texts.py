"""A translation is the same whether or not its original is printed beside it."""

from indexer.grouping.versions.issue import Issue, Signature


def with_their_translations(
    issues: list[Issue], signatures: list[Signature], original: str
) -> list[Signature]:
    known = set(signatures)
    placed = []
    for issue, signature in zip(issues, signatures, strict=True):
        alone = signature._replace(languages=signature.languages - {original})
        placed.append(
            alone if issue.translators and alone.languages and alone in known else signature
        )
    return placed
