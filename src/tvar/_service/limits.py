"""What one request may ask of the service. docs/service.md lists these."""

LARGEST_BODY = 1_000_000
LARGEST_ANSWER = 16_000_000
MOST_ITEMS = 1000
MOST_FIELDS = 100
MOST_PERSONAL_WORDS = 10_000
LONGEST_PHRASE = 1000
LONGEST_TEXT = 100_000
DEFAULT_SECONDS = 10.0
DEFAULT_WORKERS = 3


class Refusal(Exception):
    """Why a request gets no results. `item` is the index of the one at fault."""

    def __init__(self, status: int, message: str, item: int | None = None) -> None:
        super().__init__(status, message, item)
        self.status, self.message, self.item = status, message, item
