"""The bodies of requests: a batch of `items`, and options that hold for all of them."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, model_validator

from tvar._core.locating import DEFAULT_LANGUAGE
from tvar._service.limits import (
    LONGEST_PHRASE,
    LONGEST_TEXT,
    MOST_FIELDS,
    MOST_ITEMS,
    MOST_PERSONAL_WORDS,
    Refusal,
)

# A string with a limit is also checked for lone surrogates.
Phrase = Annotated[str, Field(max_length=LONGEST_PHRASE)]
Text = Annotated[str, Field(max_length=LONGEST_TEXT)]
# Listing every error of a large body would hold up the other requests.
Phrases = Annotated[list[Phrase], Field(max_length=MOST_ITEMS, fail_fast=True)]
Number = int | Annotated[float, Field(allow_inf_nan=False)] | Phrase
Feats = Annotated[
    Phrase | dict[Phrase, Phrase],
    Field(description='Features, as "Case=Gen|Number=Plur" or as an object.'),
]
Guess = Annotated[bool, Field(description="Guess at a word that the dictionary lacks.")]
IgnoreDiacritics = Annotated[bool, Field(description="Find a word however it is accented.")]
Pos = Annotated[Phrase | None, Field(description="Only this part of speech, such as NOUN.")]
Joined = Annotated[bool, Field(description="Run the words of the number together.")]


class Batch(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    items: list[Any]
    lang: Phrase = Field(DEFAULT_LANGUAGE, description="A code that /languages lists.")

    @model_validator(mode="before")
    @classmethod
    def _has_few_fields(cls, body: object) -> object:
        parts = [body, *body.values()] if isinstance(body, dict) else []
        if any(isinstance(part, dict) and len(part) > MOST_FIELDS for part in parts):
            raise Refusal(413, f"an object has over {MOST_FIELDS} fields")
        return body


class WordBatch(Batch):
    items: Phrases


class TextBatch(Batch):
    items: list[Text] = Field(max_length=MOST_ITEMS, fail_fast=True)


class ListBatch(Batch):
    items: list[Phrases] = Field(max_length=MOST_ITEMS, fail_fast=True)


class NumberBatch(Batch):
    items: list[Number] = Field(
        max_length=MOST_ITEMS, fail_fast=True, description="Numbers, or digits as typed."
    )


class WithTagset(Batch):
    tagset: Phrase | None = Field(None, description="Add `tag`, in this tagset of the language.")


class WithSpelling(Batch):
    allow_spoken: bool = Field(False, description="Accept the forms of the spoken language.")
    personal: list[Phrase] = Field(
        [], max_length=MOST_PERSONAL_WORDS, fail_fast=True, description="More words to accept."
    )


class LemmatizeRequest(WordBatch):
    guess: Guess = False
    ignore_diacritics: IgnoreDiacritics = False


class AnalyzeRequest(LemmatizeRequest, WithTagset):
    segments: bool = Field(False, description="Add the base, intersegment and ending.")


class GenerateRequest(WordBatch, WithTagset):
    feats: Feats | None = None
    pos: Pos = None
    guess: Guess = False


class TablesRequest(WordBatch):
    pos: Pos = None
    guess: Guess = False
    compound: bool = Field(False, description="Add a verb's forms of several words.")


class ParadigmRequest(TablesRequest, WithTagset):
    pass


class InflectRequest(WordBatch):
    feats: Feats
    kind: Phrase | None = Field(None, description="What the items are, such as person or place.")


class ConjugateRequest(WordBatch):
    feats: Feats | None = None
    guess: Guess = False


class TagRequest(ListBatch, WithTagset):
    pass


class AnnotateRequest(TextBatch, WithTagset):
    pass


class SpellingRequest(WordBatch, WithSpelling):
    pass


class ProofreadRequest(TextBatch, WithSpelling):
    pass


class SpellNumberRequest(NumberBatch):
    kind: Phrase | None = Field(None, description="cardinal, ordinal, or another of the language.")
    feats: Feats | None = None
    joined: Joined = False


class CountNounRequest(NumberBatch):
    noun: Phrase = Field(description="The noun or noun phrase to count.")
    feats: Feats | None = None
    words: bool = Field(False, description="Write the number in words.")
    joined: Joined = False
    in_full: bool = Field(False, description="Write out a unit or a currency too.")


class VerbalizeRequest(TextBatch):
    style: Phrase | Phrases = Field([], description="Names of choices that speakers differ on.")
    inverse: bool = Field(False, description="Put the numerals of a transcript into digits.")
