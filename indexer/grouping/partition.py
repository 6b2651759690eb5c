"""Disjoint sets."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Member = TypeVar("Member", bound=Hashable)


class Partition(Generic[Member]):
    """Sets that only ever grow together. What was never joined is a set of its own."""

    def __init__(self) -> None:
        self._parents: dict[Member, Member] = {}

    @property
    def joins(self) -> int:
        """How often two sets have become one."""
        return len(self._parents)

    def find(self, member: Member) -> Member:
        """The member that stands for this one's set."""
        parents = self._parents
        root = member
        while root in parents:
            root = parents[root]
        while member != root:
            parents[member], member = root, parents[member]
        return root

    def join(self, first: Member, second: Member) -> None:
        """Unite two sets; whatever stood for the first stands for both."""
        first, second = self.find(first), self.find(second)
        if first != second:
            self._parents[second] = first

    def join_all(self, members: Iterable[Member]) -> None:
        others = iter(members)
        for first in others:
            for other in others:
                self.join(first, other)
