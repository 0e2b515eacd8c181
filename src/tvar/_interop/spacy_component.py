"""The spaCy component `tvar`, which spaCy finds by its entry point."""

from __future__ import annotations

from spacy.language import Language as Pipeline
from spacy.tokens import Doc

import tvar
from tvar._core.compiled import language_with
from tvar._core.locating import DEFAULT_LANGUAGE
from tvar._interop.tagsets import usual_tagset


class Component:
    """Sets the lemma, part of speech, features and tag of each token."""

    def __init__(self, language: tvar.Language) -> None:
        self._language = language

    def __call__(self, doc: Doc) -> Doc:
        for sentence in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            tokens = [token for token in sentence if not token.is_space]
            readings = self._language.tag([token.text for token in tokens])
            for token, reading in zip(tokens, readings, strict=True):
                token.lemma_, token.pos_ = reading.lemma, reading.pos
                if tagset := usual_tagset(language_with(reading.feats)):
                    token.tag_ = tagset.tag(reading)
                token.set_morph(str(reading.feats))
        for token in doc:
            if token.is_space:
                token.lemma_, token.pos_ = token.text, "SPACE"
        return doc


@Pipeline.factory(
    "tvar",
    default_config={"language": DEFAULT_LANGUAGE, "extra": []},
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
)
def make_component(nlp: Pipeline, name: str, language: str, extra: list[str]) -> Component:
    return Component(tvar.load(language, extra=extra))
