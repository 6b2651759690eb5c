"""Answers for the librarian. They decide nothing, so a change here makes no index stale."""

from indexer.grouping.explain.doubts import Doubt, review
from indexer.grouping.explain.pairs import Explanation, explain
from indexer.grouping.explain.sentences import in_words

__all__ = ["Doubt", "Explanation", "explain", "in_words", "review"]
