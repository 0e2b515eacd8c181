# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True
"""A linear-chain conditional random field whose labels are each word's candidate readings.

Python gives every word and candidate as numbered symbols (see _text/features.py). A feature is a
template with a symbol of a nearby word, one of the candidate, and whether the two can agree.
The weights correct the costs that the transducer gives to the readings.
"""

cimport cython
from libc.math cimport INFINITY, exp, fabs, sqrt
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy, memset

from tvar._automaton.containers cimport Pair, Table, Vector
include "clauses.pxi"

cdef enum:
    MAX_TRAITS = 16
    MAX_ATOMS = 12
    MAX_MASKS = 8
    MAX_TEMPLATES = 192
    FILTER_BITS = 20
    FLAGS = 27
    # In the filter, stands for any flag and any second symbol.
    ANY_FLAG = 255
    SYMBOL_BITS = 24

cdef struct Candidate:
    uint32_t atoms[MAX_ATOMS]
    # The cells of case, number and gender that it fills, and the same in three separate sets.
    uint64_t cells
    uint32_t values[3]
    float cost
    # What the features of its own word add up to.
    float own_score

cdef struct Template:
    # Which of a position's links leads to the word; -1 for a pair of neighbouring candidates.
    int link
    int trait
    int atom
    # The word's set of cells to agree with, or -1. In a pair, whether agreement counts.
    int mask

cdef struct Weight:
    uint64_t key
    float squares
    float gradient


@cython.final
cdef class TagAtoms:
    """What all the candidates with one tag share. `masks` add up to those of their word."""

    cdef Candidate candidate
    cdef uint64_t masks[MAX_MASKS]

    def __cinit__(self, atoms, cells, values, masks):
        for i, atom in enumerate(atoms[: MAX_ATOMS - 1], 1):
            self.candidate.atoms[i] = atom or 0
        for i, mask in enumerate(masks[:MAX_MASKS]):
            self.masks[i] = mask
        self.candidate.cells, self.candidate.values = cells, values


@cython.final
cdef class Candidates:
    cdef uint32_t traits[MAX_TRAITS]
    cdef uint64_t masks[MAX_MASKS]
    cdef Candidate* candidates
    cdef int count
    # A bit for each atom that the candidates differ in. The others decide nothing.
    cdef uint32_t differing
    cdef int kind
    cdef int part
    # The revision of the weights that the own scores are of.
    cdef uint64_t scored
    cdef readonly tuple readings

    def __cinit__(self, list weighted not None, dict tags not None, new_tag, symbol, float plausible):
        """`tags` has a TagAtoms by the identity of a reading's features, or else `new_tag` makes it.

        The first atom of a candidate is its word. Only readings that are no dearer than the first
        by `plausible` add to the masks.
        """
        cdef Candidate* candidate
        cdef TagAtoms tag
        cdef float cost
        cdef uint32_t word = 0
        cdef int i
        self.candidates = <Candidate*>calloc(len(weighted) + 1, sizeof(Candidate))
        if self.candidates is NULL:
            raise MemoryError
        lemma = pos = None
        self.readings = tuple([pair[1] for pair in weighted])
        for cost, reading in weighted:
            if reading.lemma is not lemma or reading.pos is not pos:
                lemma, pos = reading.lemma, reading.pos
                word = symbol(f"{lemma} {pos}") or 0
            tag = <TagAtoms?>(tags.get((pos, id(reading.feats))) or new_tag(reading))
            candidate = self.candidates + self.count
            candidate[0] = tag.candidate
            candidate.atoms[0], candidate.cost = word, cost
            self.count += 1
            if cost <= self.candidates.cost + plausible:
                for i in range(MAX_MASKS):
                    self.masks[i] |= tag.masks[i]
            for i in range(MAX_ATOMS):
                self.differing |= (candidate.atoms[i] != self.candidates.atoms[i]) << i

    def mask(self, size_t index):
        return self.masks[index % MAX_MASKS]

    def set_atoms(self, size_t index, list atoms not None):
        """An atom that goes by more than the tag, for each candidate."""
        for i in range(min(len(atoms), self.count)):
            self.candidates[i].atoms[index % MAX_ATOMS] = atoms[i] or 0
        self.differing |= 1 << index % MAX_ATOMS

    def set_traits(self, list traits not None, size_t kind=0, size_t part=0):
        self.kind, self.part = kind % (IS_AUXILIARY + 1), part % PART_COUNT
        for i in range(min(len(traits), MAX_TRAITS)):
            self.traits[i] = traits[i] or 0

    def __dealloc__(self):
        free(self.candidates)


cdef inline uint64_t key_of(uint64_t template, uint64_t flag, uint64_t first, uint64_t second) noexcept:
    return ((template << 8 | flag) << SYMBOL_BITS | first) << SYMBOL_BITS | second


cdef inline uint32_t filter_bit(uint64_t key) noexcept:
    return (key ^ key >> 29) * <uint64_t>0xD6E8FEB86659FD93ULL >> (64 - FILTER_BITS)


cdef inline uint32_t agreement(const Candidate* first, const Candidate* second) noexcept:
    """For case, number and gender: 0 if one lacks it, 1 if they agree, 2 if they do not."""
    cdef uint32_t flag = 0
    cdef int i
    for i in range(3):
        flag *= 3
        if first.values[i] and second.values[i]:
            flag += 1 if first.values[i] & second.values[i] else 2
    return flag


cdef struct Position:
    const Candidate* candidates
    int count
    uint32_t differing
    # Where its candidates, and its pairs with those of the word before, are in the arrays.
    size_t first
    size_t first_pair


@cython.final
cdef class Lattice:
    """A sentence."""

    cdef list words
    cdef Vector place_storage
    cdef Place* places
    cdef Vector storage
    cdef Position* at
    cdef size_t candidate_count
    cdef size_t pair_count

    def __cinit__(self, words):
        cdef Candidates word
        cdef int i, before = 0
        self.words = words = list(words)
        if not words:
            raise ValueError("a sentence needs a word")
        self.storage, self.place_storage = Vector(sizeof(Position)), Vector(sizeof(Place))
        self.places = <Place*>self.place_storage.add(len(words))
        self.at = <Position*>self.storage.add(len(words))
        for i in range(len(words)):
            word = <Candidates?>words[i]
            if not word.count:
                raise ValueError("a word needs a candidate")
            self.at[i] = Position(
                word.candidates, word.count, word.differing, self.candidate_count, self.pair_count
            )
            self.candidate_count += word.count
            self.pair_count += word.count * before
            before = word.count
            self.places[i].kind, self.places[i].part = word.kind, word.part
        link_sentence(self.places, len(words))


@cython.final
cdef class Chain:
    cdef Template templates[MAX_TEMPLATES]
    cdef int template_count
    cdef int first_pair_template
    cdef Candidates nothing
    cdef Table places
    cdef Vector values
    # A bit for each key in `places`. Most features have no weight, and this fits the cache.
    cdef uint64_t present[1 << (FILTER_BITS - 6)]
    # Only training needs these: the rest of each weight, and those that a sentence has touched.
    cdef Vector weights
    cdef Vector touched
    cdef bint is_closed
    # Counts the changes of the weights.
    cdef uint64_t revision
    cdef uint32_t dropout

    def __cinit__(self, list templates not None, Candidates nothing not None):
        """`nothing` is what a link past the sentence leads to. Pair templates come last."""
        cdef Template* template
        self.nothing, self.places = nothing, Table()
        self.values, self.weights = Vector(sizeof(float)), Vector(sizeof(Weight))
        self.touched = Vector(sizeof(uint32_t))
        for link, trait, atom, mask in templates[:MAX_TEMPLATES]:
            if not (link < LINK_COUNT and 0 <= trait < (MAX_ATOMS if link < 0 else MAX_TRAITS) and 0 <= atom < MAX_ATOMS and mask < MAX_MASKS):
                raise ValueError("a template is out of range")
            template = self.templates + self.template_count
            template[0] = Template(link, trait, atom, mask)
            self.template_count += 1
            if link >= 0:
                self.first_pair_template = self.template_count
        self.revision = 1
        # Place 0 stands for every absent feature.
        self.values.add(1)
        self.weights.add(1)

    @property
    def size(self):
        return self.values.count - 1

    def set_weights(self, uint32_t template, list numbers not None, uint32_t symbols):
        """Four numbers a feature: a symbol, a flag, a symbol, and a hundred times its weight."""
        cdef uint32_t place, first, flag, second
        cdef float weight
        cdef Py_ssize_t i
        if len(numbers) % 4 or symbols >> SYMBOL_BITS:
            raise ValueError("the features are cut short, or have too many symbols")
        self.revision += 1
        for i in range(0, len(numbers), 4):
            first, flag, second = numbers[i], numbers[i + 1], numbers[i + 2]
            weight = <double>numbers[i + 3] / 100
            if not (flag < FLAGS and fabs(weight) < 100 and max(first, second) < symbols):
                raise ValueError("a feature is out of range")
            place = self.place_of(key_of(template, flag, first, second))
            (<float*>self.values.data)[place] = weight
            # If training goes on from here, the weight has proved itself.
            (<Weight*>self.weights.data)[place].squares = 1

    def learned(self):
        """(template, flag, first symbol, second symbol, weight) for every feature."""
        cdef const Weight* weights = <Weight*>self.weights.data
        cdef uint64_t key, mask = (1 << SYMBOL_BITS) - 1
        cdef size_t i
        cdef list found = []
        for i in range(1, self.weights.count):
            key = weights[i].key
            found.append((
                key >> 2 * SYMBOL_BITS + 8, key >> 2 * SYMBOL_BITS & 0xFF,
                key >> SYMBOL_BITS & mask, key & mask, (<float*>self.values.data)[i],
            ))
        return found

    def probabilities(self, Lattice lattice not None):
        """For each word, the probability of each candidate; None where it has only one."""
        cdef Vector memory = Vector(sizeof(double))
        cdef size_t size = lattice.candidate_count + lattice.pair_count
        cdef double* scores = <double*>memory.add(2 * size)
        cdef double* shares = scores + size
        cdef int i, k
        self.visit(lattice, scores, False)
        marginals(lattice, scores, shares)
        return [
            [shares[lattice.at[i].first + k] for k in range(lattice.at[i].count)]
            if lattice.at[i].count > 1 else None
            for i in range(len(lattice.words))
        ]

    def likeliest(self, Lattice lattice not None):
        """The likeliest reading of each word."""
        cdef Vector memory = Vector(sizeof(double))
        cdef size_t size = lattice.candidate_count + lattice.pair_count
        cdef double* scores = <double*>memory.add(2 * size)
        cdef const double* shares
        cdef int i, k, best
        cdef list found = []
        self.visit(lattice, scores, False)
        marginals(lattice, scores, scores + size)
        for i in range(len(lattice.words)):
            best, shares = 0, scores + size + lattice.at[i].first
            for k in range(1, lattice.at[i].count):
                if shares[k] > shares[best]:
                    best = k
            found.append((<Candidates>lattice.words[i]).readings[best])
        return found

    def learn(self, Lattice lattice not None, list wrong not None, float rate, float dropout=0):
        """One step of Adagrad away from the candidates in `wrong`, a list for each word.

        That share of the templates is left out at each word, so that none relies on the others.
        """
        cdef Vector memory = Vector(sizeof(double))
        cdef size_t i, size = lattice.candidate_count + lattice.pair_count
        cdef double* scores = <double*>memory.add(3 * size)
        cdef double* expected = scores + size
        cdef double* wanted = expected + size
        cdef int position, k
        self.dropout = <uint32_t>(dropout * (1 << FILTER_BITS))
        self.visit(lattice, scores, False)
        marginals(lattice, scores, expected)
        for position in range(min(len(wrong), len(lattice.words))):
            for k in wrong[position]:
                if 0 <= k < lattice.at[position].count:
                    scores[lattice.at[position].first + k] = -1000
        marginals(lattice, scores, wanted)
        for i in range(size):
            wanted[i] -= expected[i]
        self.visit(lattice, wanted, True)
        self.update(rate)
        self.dropout, self.revision = 0, self.revision + 1

    def prune(self, float smallest):
        """Drop the features that matter least and take no new ones, so the rest make up for them.

        A small weight matters if it is often used, which the sum of its gradients' squares shows.
        """
        cdef float* values = <float*>self.values.data
        cdef Weight* weights = <Weight*>self.weights.data
        cdef size_t i
        self.is_closed, self.revision = True, self.revision + 1
        for i in range(1, self.values.count):
            if not (values[i] and fabs(values[i]) * sqrt(weights[i].squares) >= smallest):
                values[i], weights[i].squares = 0, INFINITY

    cdef uint32_t place_of(self, uint64_t key) except 0:
        cdef uint32_t place = self.places.get(key)
        if not place:
            place = self.places.put(key, self.values.count)
            self.admit(key)
            self.admit(key_of(key >> 2 * SYMBOL_BITS + 8, ANY_FLAG, key >> SYMBOL_BITS & 0xFFFFFF, 0))
            self.values.add(1)
            (<Weight*>self.weights.add(1)).key = key
        return place

    cdef inline void admit(self, uint64_t key) noexcept:
        self.present[filter_bit(key) >> 6] |= <uint64_t>1 << (filter_bit(key) & 63)

    cdef inline bint may_have(self, uint64_t key) noexcept:
        return self.present[filter_bit(key) >> 6] >> (filter_bit(key) & 63) & 1

    cdef inline int feature(self, uint64_t key, double* amount, bint learning) except -1:
        """Add a feature's weight to `amount` or, when learning, `amount` to its gradient."""
        if not learning:
            if self.may_have(key):
                amount[0] += (<float*>self.values.data)[self.places.get(key)]
        elif fabs(amount[0]) > 0.05 and not self.is_closed:
            self.push(self.place_of(key), amount[0])
        elif fabs(amount[0]) > 0.001 and self.places.get(key):
            self.push(self.places.get(key), amount[0])
        return 0

    cdef inline int push(self, uint32_t place, double amount) except -1:
        cdef Weight* weight = <Weight*>self.weights.data + place
        if weight.gradient == 0:
            (<uint32_t*>self.touched.reserve(1))[0] = place
        weight.gradient += amount
        return 0

    cdef void update(self, float rate) noexcept:
        cdef Weight* weight
        cdef float* value
        cdef size_t i
        for i in range(self.touched.count):
            weight = <Weight*>self.weights.data + (<uint32_t*>self.touched.data)[i]
            value = <float*>self.values.data + (<uint32_t*>self.touched.data)[i]
            weight.squares += weight.gradient * weight.gradient
            value[0] += rate * weight.gradient / sqrt(1 + weight.squares)
            weight.gradient = 0
        self.touched.count = 0

    cdef int visit(self, Lattice lattice, double* amounts, bint learning) except -1:
        """Go through the features of every candidate and pair that could make a difference."""
        cdef const Position* here
        cdef int i
        for i in range(len(lattice.words)):
            here = lattice.at + i
            if here.count > 1:
                self.visit_candidates(lattice, i, amounts + here.first, learning)
            if i and here.count * (here - 1).count > 1:
                self.visit_pairs(here - 1, here, amounts + lattice.candidate_count + here.first_pair, learning)
        return 0

    cdef int visit_candidates(self, Lattice lattice, int position, double* amounts, bint learning) except -1:
        cdef Candidates word = <Candidates>lattice.words[position]
        cdef double kept = 1 - <double>self.dropout / (1 << FILTER_BITS)
        cdef int k
        if learning or self.dropout or word.scored != self.revision:
            self.visit_templates(lattice, position, amounts, learning, True)
            word.scored = 0 if learning or self.dropout else self.revision
            for k in range(word.count):
                word.candidates[k].own_score = amounts[k]
        for k in range(0 if learning else word.count):
            amounts[k] = word.candidates[k].own_score
        self.visit_templates(lattice, position, amounts, learning, False)
        for k in range(0 if learning else word.count):
            amounts[k] = amounts[k] / kept - word.candidates[k].cost
        return 0

    cdef int visit_templates(self, Lattice lattice, int position, double* amounts, bint learning, bint own) except -1:
        """Either those that look at the word itself, or all the others."""
        cdef const Position* here = lattice.at + position
        cdef const Candidate* candidate
        cdef const Template* template
        cdef Candidates word
        cdef Py_ssize_t target
        cdef uint32_t flag, trait
        cdef int t, k
        for t in range(self.first_pair_template):
            template = self.templates + t
            if (template.link == SELF) != own or not (template.mask >= 0 or here.differing >> template.atom & 1):
                continue
            if self.dropout and filter_bit(((self.revision << 12) + position << 8) + t) < self.dropout:
                continue
            target = lattice.places[position].links[template.link] if template.link >= 0 else -1
            word = <Candidates>lattice.words[target] if 0 <= target < len(lattice.words) else self.nothing
            trait = word.traits[template.trait]
            if not (trait and (learning or self.may_have(key_of(t, ANY_FLAG, trait, 0)))):
                continue
            for k in range(here.count):
                candidate, flag = here.candidates + k, 0
                if template.mask >= 0 and candidate.cells and word.masks[template.mask]:
                    flag = 1 if candidate.cells & word.masks[template.mask] else 2
                if candidate.atoms[template.atom]:
                    self.feature(key_of(t, flag, trait, candidate.atoms[template.atom]), amounts + k, learning)
        return 0

    cdef int visit_pairs(self, const Position* before, const Position* here, double* amounts, bint learning) except -1:
        cdef const Candidate* first
        cdef const Candidate* second
        cdef const Template* template
        cdef uint32_t flag
        cdef int a, b, i, t, count = 0
        cdef int telling[MAX_TEMPLATES]
        for t in range(self.first_pair_template, self.template_count):
            template = self.templates + t
            if template.mask >= 0 or (before.differing >> template.trait | here.differing >> template.atom) & 1:
                telling[count] = t
                count += 1
        for a in range(before.count):
            for b in range(here.count):
                if learning and fabs(amounts[a * here.count + b]) <= 0.001:
                    continue
                first, second = before.candidates + a, here.candidates + b
                flag = agreement(first, second)
                for i in range(count):
                    t = telling[i]
                    template = self.templates + t
                    if first.atoms[template.trait] and second.atoms[template.atom]:
                        self.feature(
                            key_of(
                                t, flag if template.mask >= 0 else 0,
                                first.atoms[template.trait], second.atoms[template.atom],
                            ),
                            amounts + a * here.count + b, learning,
                        )
        return 0


cdef int marginals(Lattice lattice, const double* scores, double* shares) except -1:
    """The forward-backward algorithm, rescaled at each word so that nothing underflows."""
    cdef Vector memory = Vector(sizeof(double))
    cdef size_t candidates = lattice.candidate_count
    cdef double* own = <double*>memory.add(3 * candidates)
    cdef double* forward = own + candidates
    cdef double* backward = forward + candidates
    cdef double* pairs
    cdef const Position* here
    cdef const Position* before
    cdef int i, a, b, length = len(lattice.words)
    for i in range(length):
        here = lattice.at + i
        exponentials(scores + here.first, own + here.first, here.count)
        for b in range(here.count):
            forward[here.first + b] = 0 if i else own[here.first + b]
            backward[here.first + b] = i == length - 1
        if i:
            before, pairs = here - 1, shares + candidates + here.first_pair
            exponentials(scores + candidates + here.first_pair, pairs, before.count * here.count)
            for a in range(before.count):
                for b in range(here.count):
                    pairs[a * here.count + b] *= own[here.first + b]
                    forward[here.first + b] += forward[before.first + a] * pairs[a * here.count + b]
        normalize(forward + here.first, here.count)
    for i in reversed(range(length)):
        here = lattice.at + i
        normalize(backward + here.first, here.count)
        for b in range(here.count):
            shares[here.first + b] = forward[here.first + b] * backward[here.first + b]
        normalize(shares + here.first, here.count)
        if i:
            before, pairs = here - 1, shares + candidates + here.first_pair
            for a in range(before.count):
                for b in range(here.count):
                    pairs[a * here.count + b] *= backward[here.first + b]
                    backward[before.first + a] += pairs[a * here.count + b]
                    pairs[a * here.count + b] *= forward[before.first + a]
            normalize(pairs, before.count * here.count)
    return 0


cdef inline void exponentials(const double* scores, double* results, int count) noexcept:
    cdef double highest = scores[0]
    cdef int i
    for i in range(count):
        highest = max(highest, scores[i])
    for i in range(count):
        results[i] = exp(max(scores[i] - highest, -100)) if count > 1 else 1


cdef inline void normalize(double* values, int count) noexcept:
    cdef double total = 0
    cdef int i
    for i in range(count):
        total += values[i]
    for i in range(count):
        values[i] = values[i] / total if total > 0 else 1.0 / count
