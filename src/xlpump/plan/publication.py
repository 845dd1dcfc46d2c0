"""A publication, as equations and defaults credit it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    author: str
    year: int
    details: str

    def __str__(self) -> str:
        return f"{self.author} ({self.year})"

    def at(self, place: str) -> str:
        return f"{self}, {place}"

    def equation(self, number: str) -> str:
        return self.at(f"eq. {number}")
