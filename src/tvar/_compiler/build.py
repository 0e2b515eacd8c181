"""The whole build: a description folder in, transducer files out."""

from __future__ import annotations

import gc
from pathlib import Path

from tvar._compiler.lexicon import Progress, gather_lexicon
from tvar._compiler.tails import tail_stems
from tvar._errors import TvarError
from tvar._files import reporting, write_atomically
from tvar._format import guesser_path


def build(
    folder: Path,
    output: Path | None,
    progress: Progress,
    word_list: Path | None = None,
    report: Path | None = None,
) -> None:
    try:
        from tvar._compiler.layout import serialize
        from tvar._compiler.transducers import Cascade
    except ImportError:
        raise TvarError("compiling needs pynini; install 'tvar[compile]'") from None
    if output is not None and (output.is_dir() or not output.name):
        raise TvarError(f"cannot write {output}: it is a folder; name the .fst file")

    # Millions of long-lived tuples and no cycles: the collector would only waste time.
    gc.disable()
    try:
        description, stems, compounds, placement = gather_lexicon(folder, word_list, progress)
        output = output or Path("build", f"{description.language}.fst")
        if report:
            if placement is None:
                raise TvarError("there is no word list to report on")
            write_atomically(report, placement.report().encode())
        files = {}
        for path, cascade in (
            (guesser_path(output), Cascade(description, tail_stems(description, stems), [])),
            (output, Cascade(description, stems, compounds)),
        ):
            if cascade.is_empty:
                continue
            fst = cascade.compile()
            files[path] = serialize(fst)
            size = len(files[path]) / 1e6
            progress(f"compiled {path.name}: {fst.num_states():,} states, {size:.1f} MB")
    finally:
        gc.enable()
    if guesser_path(output) not in files:
        with reporting("remove", guesser_path(output)):
            guesser_path(output).unlink(missing_ok=True)  # it would be of an older description
    for path, content in files.items():
        write_atomically(path, content)
    progress(f"wrote {output}")
