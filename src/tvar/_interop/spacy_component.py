"""The spaCy component `tvar`, which spaCy finds by its entry point."""

from __future__ import annotations

from spacy.language import Language as Pipeline
from spacy.tokens import Doc

import tvar


class Component:
    """Sets the lemma, part of speech, features and Prague tag of each token."""

    def __init__(self, language: tvar.Language) -> None:
        self._language = language

    def __call__(self, doc: Doc) -> Doc:
        for sentence in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            tokens = [token for token in sentence if not token.is_space]
            readings = self._language.tag([token.text for token in tokens])
            for token, reading in zip(tokens, readings, strict=True):
                token.lemma_, token.pos_, token.tag_ = reading.lemma, reading.pos, reading.prague
                token.set_morph(str(reading.feats))
        for token in doc:
            if token.is_space:
                token.lemma_, token.pos_ = token.text, "SPACE"
        return doc


@Pipeline.factory(
    "tvar",
    default_config={"language": "cs", "extra": []},
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
)
def make_component(nlp: Pipeline, name: str, language: str, extra: list[str]) -> Component:
    return Component(tvar.load(language, extra=extra))
