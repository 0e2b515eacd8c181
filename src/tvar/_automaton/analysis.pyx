# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The result of every lookup."""

cimport cython
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_XDECREF

cdef extern from "structmember.h":
    ctypedef struct PyMemberDef:
        const char* name
        int type
        Py_ssize_t offset
        int flags
    enum:
        T_OBJECT_EX
        READONLY

cdef extern from "Python.h":
    object PyDescr_NewMember(PyTypeObject* owner, PyMemberDef* member)
    void PyType_Modified(PyTypeObject* owner)


cdef object convert_tag = None


cdef object converted(tagset, reading):
    """The one call against the flow of imports, so it is made on first use."""
    global convert_tag
    if convert_tag is None:
        from tvar._interop.tagsets import convert as convert_tag
    return convert_tag(tagset, reading)


@cython.final
@cython.freelist(64)
cdef class Analysis:
    """One reading of a word form. Immutable and hashable."""

    def __init__(self, str form, str lemma, str pos, feats, bint guessed=False):
        if self.fields[<int>FORM] is not NULL:
            raise AttributeError("an Analysis cannot be changed")
        self.fill(form, lemma, pos, feats)
        self.guessed = guessed

    def __dealloc__(self):
        cdef int i
        for i in range(FIELD_COUNT):
            Py_XDECREF(self.fields[i])

    cdef tuple values(self):
        cdef object reading = self
        return reading.form, reading.lemma, reading.pos, reading.feats, self.guessed

    def in_tagset(self, name):
        """The tag in a tagset that the description of the word's language defines."""
        return converted(name, self)

    @property
    def prague(self):
        """The tag in the fifteen positions of the Prague tagset."""
        return converted("prague", self)

    @property
    def brno(self):
        """The tag in the Brno tagset."""
        return converted("brno", self)

    def __eq__(self, other):
        if not isinstance(other, Analysis):
            return NotImplemented
        return self.values() == (<Analysis>other).values()

    def __hash__(self):
        return hash(self.values())

    def __reduce__(self):
        return Analysis, self.values()

    def __repr__(self):
        form, lemma, pos, feats, guessed = self.values()
        mark = ", guessed=True" if guessed else ""
        return f"Analysis({form!r}, {lemma!r}, {pos!r}, '{feats}'{mark})"


cdef PyMemberDef members[FIELD_COUNT]


cdef int add_member(int field, const char* name) except -1:
    """Expose a field as a slot. Python reads one several times faster than a Cython attribute."""
    cdef Analysis sample = Analysis.__new__(Analysis)
    cdef PyTypeObject* owner = <PyTypeObject*>Analysis
    members[field].name = name
    members[field].type = T_OBJECT_EX
    members[field].offset = <char*>&sample.fields[field] - <char*><PyObject*>sample
    members[field].flags = READONLY
    (<dict>owner.tp_dict)[name.decode("ascii")] = PyDescr_NewMember(owner, &members[field])
    PyType_Modified(owner)
    return 0


add_member(FORM, "form")
add_member(LEMMA, "lemma")
add_member(POS, "pos")
add_member(FEATS, "feats")


cdef Analysis new_analysis(form, lemma, PyObject* pos, PyObject* feats):
    cdef Analysis analysis = Analysis.__new__(Analysis)
    analysis.fill(form, lemma, <object>pos, <object>feats)
    return analysis
