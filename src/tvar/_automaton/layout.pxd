# The index of a dictionary: what `indexer` writes and the walks read.
#
# A path has a base, a suffix (its intersegment and ending), and a tail that writes the rest of the
# lemma and the tag (docs/fst-format.md). A lookup waits on memory more than on anything, so each is
# kept in as few bytes as will do.

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memchr, memcpy

cdef enum:
    MAX_LETTERS = 256
    # The letters below this have codes of seven bits, as far as those go.
    CODED_LETTERS = 0x500
    RARE_LETTER = 0x7F

# Bases. A state is a node of one of two kinds:
#
#   a letter's code                 its only arc copies that letter and leads to the next node
#   head, codes, targets, borders   any other state, with a code and a target for each letter arc

cdef enum:
    # In a head, whose other bits count the letter arcs.
    IS_HEAD = 0x80
    HAS_BORDERS = 0x40
    # The count is in four bytes after the head.
    LONG_COUNT = 0x3F
    # A target has a node's offset, or the number of a Detour, above this bit.
    IS_DETOUR = 1

# A border ends a base. Its four bytes are a paradigm, a cost, and a mark for the node's last one.
cdef enum:
    IS_LAST = 1
    COST_SHIFT = 1
    DEAREST = 0xFF
    PARADIGM_SHIFT = 9

# An arc that does not simply copy a letter with a code.
cdef struct Detour:
    uint32_t input
    uint32_t output
    uint32_t offset

cdef struct Fork:
    const uint8_t* codes
    const uint8_t* targets
    # NULL if no base ends here.
    const uint8_t* borders
    uint32_t count

# Suffixes. Each paradigm has a hash table, whose slot is a key above the number of a tail group.
# A key is the codes of the first five letters, with a flag if those do not settle the suffix.

cdef enum:
    KEY_LETTERS = 5
    GROUP_BITS = 24
    KNOWN_BITS = 16

cdef extern from *:
    """
    #define INEXACT_KEY ((uint64_t)1 << 38)
    #define SOME_KEY ((uint64_t)1 << 39)
    """
    const uint64_t INEXACT_KEY
    # In every key, since an empty slot is 0.
    const uint64_t SOME_KEY

# Most bases that begin a word are not its base, and the bits rule them out without the table.
cdef struct Paradigm:
    uint64_t key_bits
    # The lengths of its suffixes in one half, and their first letters in the other.
    uint64_t shape_bits
    uint32_t first_slot
    uint32_t slot_count
    # What it adds to the costs of its borders, which are whole numbers.
    float extra_cost
    # All its tails end the lemma alike, as this group does.
    uint32_t group

# The seldom needed rest of a slot.
cdef struct Ending:
    uint32_t first_letter
    uint8_t length
    uint8_t intersegment_length

# Tails. Those of one state, cheapest first, lie between a TailGroup and the letters of their lemma.

cdef struct TailGroup:
    uint32_t count
    uint32_t lemma_end_length

cdef struct Tail:
    uint32_t tag
    float cost

# A part of speech and its features, each by its place among the file's tag symbols.
cdef struct Tag:
    uint32_t first_symbol
    uint32_t symbol_count

# Common words. Two hash tables save the walk: from a form to its hits, and from a lemma to its
# stems. Both give edits of the word, which words of one kind share. Costs there are right only
# against each other. The place 0 stands for no edits, and holds the place at which those of the
# commonest forms end. These are not shared, so a place there stands for one form.

cdef enum:
    COMMON_LETTERS = 15
    # A slot is the word's Codes, with the place of its first edit above this bit of `rest`.
    EDITS_SHIFT = 7 * COMMON_LETTERS - 64

# The codes of a whole word, the last in the lowest bits of `last`.
cdef struct Codes:
    uint64_t last
    uint64_t rest

cdef struct Common:
    const Codes* slots
    uint32_t count

# A base is some letters, the lemma less its end, and some more letters. These follow the edit.
cdef struct StemEdit:
    uint32_t border
    uint8_t before
    uint8_t cut
    uint8_t after
    uint8_t is_last

# A lemma starts with the form less its prefix and its end, and some letters that follow the edit.
cdef struct HitEdit:
    uint32_t group
    float cost
    uint8_t prefix
    uint8_t cut
    uint8_t after
    uint8_t is_last

# The index starts with the offset of each of these, and of its end. The root is the first node.
cdef enum:
    CODES, KNOWN_KEYS, PARADIGMS, SLOTS, GROUPS, NODES, DETOURS, ENDINGS, SUFFIX_LETTERS, TAGS
    SYMBOLS, FORMS, LEMMAS, EDITS, SECTIONS

cdef struct Tables:
    const uint8_t* codes
    # A bit for each key of any paradigm. Most ends of a word are no suffix at all.
    const uint8_t* known_keys
    const Paradigm* paradigms
    const uint64_t* slots
    const TailGroup* groups
    const uint8_t* nodes
    const Detour* detours
    const Ending* endings
    const Py_UCS4* suffix_letters
    const Tag* tags
    const uint32_t* symbols
    Common forms
    Common lemmas
    const uint32_t* edits


cdef inline uint32_t load(const uint8_t* place) noexcept:
    cdef uint32_t value
    memcpy(&value, place, 4)
    return value


cdef inline uint8_t code_of(const uint8_t* codes, uint32_t letter) noexcept:
    return codes[letter] if letter < CODED_LETTERS else RARE_LETTER


cdef inline bint encode(const uint8_t* codes, str word, int most_letters, Codes* result) noexcept:
    """False if the word is empty, too long, or has a rare letter."""
    cdef Py_UCS4 letter
    cdef uint64_t code
    result[0] = Codes(0, 0)
    if not 0 < len(word) <= most_letters:
        return False
    for letter in word:
        code = code_of(codes, letter)
        if code == RARE_LETTER:
            return False
        result[0] = Codes(result.last << 7 | code, result.rest << 7 | result.last >> 57)
    return True


cdef inline uint32_t hash_of(Codes word) noexcept:
    return mixed(mixed(0, word.last), word.rest) >> 32


cdef inline const Codes* slot_for(Common table, Codes word) noexcept:
    """The one that holds it, or the empty one where it would be."""
    cdef const Codes* slots = table.slots
    cdef uint32_t at = <uint64_t>hash_of(word) * table.count >> 32
    while slots[at].last and (slots[at].last != word.last or (slots[at].rest ^ word.rest) << 64 - EDITS_SHIFT):
        at = at + 1 if at + 1 < table.count else 0
    return slots + at


cdef inline uint32_t edits_for(const Tables* tables, Common table, str word) noexcept:
    """Their place, or 0 if the word is not in the table."""
    cdef Codes codes
    if not (table.count and encode(tables.codes, word, COMMON_LETTERS, &codes)):
        return 0
    return slot_for(table, codes).rest >> EDITS_SHIFT


cdef inline void open_fork(const uint8_t* node, Fork* fork) noexcept:
    fork.count, fork.codes = node[0] & LONG_COUNT, node + 1
    if fork.count == LONG_COUNT:
        fork.count, fork.codes = load(node + 1), node + 5
    fork.targets = fork.codes + fork.count
    fork.borders = fork.targets + 4 * fork.count if node[0] & HAS_BORDERS else NULL


cdef inline const uint8_t* find_code(const Fork* fork, uint8_t code) noexcept:
    """The first of the codes that are equal to it, which lie together."""
    return <uint8_t*>memchr(fork.codes, code, fork.count)


cdef inline uint32_t next_border(Fork* fork) noexcept:
    """Takes one of the fork's borders, of which there must be one left."""
    cdef uint32_t border = load(fork.borders)
    fork.borders += 4
    if border & IS_LAST:
        fork.borders = NULL
    return border


cdef inline const Paradigm* paradigm_at(const Tables* tables, uint32_t border) noexcept:
    return tables.paradigms + (border >> PARADIGM_SHIFT)


cdef inline float border_cost(const Tables* tables, uint32_t border) noexcept:
    return (border >> COST_SHIFT & DEAREST) + paradigm_at(tables, border).extra_cost


cdef inline uint64_t longer_key(uint64_t code, uint64_t key) noexcept:
    """The key of a letter with this code, followed by the suffix that has this key."""
    # Either the flag was set, or a fifth code is about to be pushed out.
    cdef bint inexact = (key & ~SOME_KEY) >> 7 * (KEY_LETTERS - 1) != 0
    key = (key << 7 | code) & (<uint64_t>1 << 7 * KEY_LETTERS) - 1
    return key | SOME_KEY | INEXACT_KEY * (inexact | (code == RARE_LETTER))


cdef inline uint32_t scrambled(uint64_t key) noexcept:
    return key * <uint64_t>0x9E3779B97F4A7C15ULL >> 32


cdef inline uint64_t mixed(uint64_t hash, uint64_t value) noexcept:
    return (hash ^ hash >> 29 ^ value) * <uint64_t>0x9E3779B97F4A7C15ULL


cdef inline uint32_t known_bit(uint64_t key) noexcept:
    return scrambled(key) >> (32 - KNOWN_BITS)


cdef inline uint64_t key_bit(uint64_t key) noexcept:
    return <uint64_t>1 << (scrambled(key) >> 10 & 63)


cdef inline uint64_t shape_bits(uint64_t key, uint32_t length) noexcept:
    return <uint64_t>1 << (length & 31) | <uint64_t>1 << 32 + (key & 31)


cdef inline uint32_t home_slot(const Paradigm* paradigm, uint64_t key) noexcept:
    return paradigm.first_slot + (<uint64_t>scrambled(key) * paradigm.slot_count >> 32)


cdef inline uint32_t next_slot(const Paradigm* paradigm, uint32_t slot) noexcept:
    return slot + 1 if slot + 1 < paradigm.first_slot + paradigm.slot_count else paradigm.first_slot


cdef inline const TailGroup* group_in(const Tables* tables, uint32_t slot) noexcept:
    return tables.groups + (tables.slots[slot] & (1 << GROUP_BITS) - 1)


cdef inline const Tail* first_tail(const TailGroup* group) noexcept:
    return <Tail*>(group + 1)


cdef inline const Py_UCS4* lemma_end(const TailGroup* group) noexcept:
    return <Py_UCS4*>(first_tail(group) + group.count)
