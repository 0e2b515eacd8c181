"""Count what the stem entries of the Czech cardinals give."""

from pathlib import Path

from tvar._grammar.loader import load_description
from tvar._grammar.stems import StemMaker

description = load_description(Path(__file__).parents[1] / "fst" / "cs")
maker = StemMaker(description)
entries = 0
stems = []
for entry in description.entries:
    families = list(maker.expand(entry))
    own, *derived = families[0]
    is_numeral = Path(entry.where.file).stem == "numerals" and own.inflection.pos != "DET"
    if is_numeral and any(stem.relation in ("ordinal", "generic") for stem in derived):
        entries += 1
        stems += [stem for family in families for stem in family]
forms = {
    form
    for stem in stems
    for form, slot in stem.forms()
    if not slot.prefix and not {"Degree=Cmp", "Style=Coll", "Style=Arch"} & {*slot.tag.items()}
}
print(f"{entries} entries, {len({stem.lemma for stem in stems}):,} lemmas, {len(forms):,} forms")
