"""The spaCy component `tvar`, which spaCy finds by its entry point."""

from __future__ import annotations

import contextlib
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import srsly  # type: ignore[import-untyped]
from spacy.language import Language as Pipeline
from spacy.pipeline.lemmatizer import lemmatizer_score
from spacy.pipeline.morphologizer import morphologizer_score
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example

import tvar
from tvar._core.compiled import language_with
from tvar._core.locating import DEFAULT_LANGUAGE
from tvar._interop.tagsets import usual_tagset
from tvar._io.errors import TvarError, reporting

_SAVED = "files.msgpack"
_FORMAT = 1


class Component:
    """Sets the lemma, part of speech, features and tag of each token."""

    def __init__(self, language: str, extra: list[str], model: str | None, overwrite: bool) -> None:
        self._code, self._extra, self._model = language, extra, model
        self._overwrite = overwrite
        self._opened: tuple[tvar.Language, bytes] | None = None
        if not (extra or model):
            self._open()
        else:
            # spaCy makes the component before it hands over the saved copies, so a fault in the
            # originals waits for the first use.
            with contextlib.suppress(TvarError):
                self._open()

    def _open(self) -> tuple[tvar.Language, bytes]:
        """The language, and the user's files as they were when it was opened."""
        if self._opened is None:
            language = _loaded(self._code, self._extra, self._model)
            extra, model = list(map(_read, self._extra)), self._model and _read(self._model)
            saved = srsly.msgpack_dumps({"format": _FORMAT, "extra": extra, "model": model})
            self._opened = language, saved
        return self._opened

    def __call__(self, doc: Doc) -> Doc:
        language, overwrite = self._open()[0], self._overwrite
        for sentence in doc.sents if doc.has_annotation("SENT_START") else [doc[:]]:
            tokens = [token for token in sentence if not token.is_space]
            readings = language.tag([token.text for token in tokens])
            for token, reading in zip(tokens, readings, strict=True):
                if overwrite or not token.lemma:
                    token.lemma_ = reading.lemma
                if overwrite or not token.pos:
                    token.pos_ = reading.pos
                tagset = usual_tagset(language_with(reading.feats))
                if tagset and (overwrite or not token.tag):
                    token.tag_ = tagset.tag(reading)
                if overwrite or not token.has_morph():
                    token.set_morph(str(reading.feats))
        for token in doc:
            if token.is_space and (overwrite or not token.lemma):
                token.lemma_ = token.text
            if token.is_space and (overwrite or not token.pos):
                token.pos_ = "SPACE"
        return doc

    def score(self, examples: Iterable[Example], **options: Any) -> dict[str, Any]:
        """The scores of spaCy's own lemmatizer, morphologizer and tagger."""
        examples = list(examples)
        return {
            **lemmatizer_score(examples, **options),
            **morphologizer_score(examples, **options),
            **Scorer.score_token_attr(examples, "tag", **options),
        }

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self._open()[1]

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Component:
        extra, model = _unpacked(data)
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"extra-{number}.tvar") for number in range(1, len(extra) + 1)]
            model_path = Path(folder, "model.tagger")
            for path, content in [*zip(paths, extra, strict=True), (model_path, model or b"")]:
                path.write_bytes(content)
            language = _loaded(self._code, map(str, paths), str(model_path) if model else None)
        self._opened = language, data
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        data = self.to_bytes()
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _SAVED).write_bytes(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Component:
        """A pipeline that was saved without its files reads the originals."""
        if Path(path, _SAVED).exists():
            return self.from_bytes(_read(Path(path, _SAVED)))
        self._open()
        return self

    def __reduce__(self) -> tuple[object, ...]:
        """Another process gets the files themselves, since their paths may be gone."""
        return Component, (self._code, [], None, self._overwrite), self.to_bytes()

    def __setstate__(self, data: bytes) -> None:
        self.from_bytes(data)


def _loaded(code: str, extra: Iterable[str], model: str | None) -> tvar.Language:
    language = tvar.load(code, extra=extra, model=model)
    if model:
        language.tag([])  # reads the model, while its file is there
    return language


def _read(path: str | Path) -> bytes:
    with reporting("read", path):
        return Path(path).read_bytes()


def _unpacked(data: bytes) -> tuple[list[bytes], bytes | None]:
    try:
        saved = srsly.msgpack_loads(data)
        if saved["format"] == _FORMAT:
            return list(saved["extra"]), saved["model"]
    except (ValueError, KeyError, TypeError):
        pass
    raise TvarError("the saved component is damaged, or from a newer tvar")


@Pipeline.factory(
    "tvar",
    default_config={"language": DEFAULT_LANGUAGE, "extra": [], "model": None, "overwrite": True},
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
)
def make_component(
    nlp: Pipeline, name: str, language: str, extra: list[str], model: str | None, overwrite: bool
) -> Component:
    return Component(language, extra, model, overwrite)
