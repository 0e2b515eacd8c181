cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF

cdef enum:
    FORM, LEMMA, POS, FEATS, FIELD_COUNT


@cython.final
cdef class Analysis:
    cdef PyObject* fields[FIELD_COUNT]
    cdef readonly bint guessed

    cdef tuple values(self)

    cdef inline void fill(self, form, lemma, pos, feats) noexcept:
        Py_INCREF(form)
        Py_INCREF(lemma)
        Py_INCREF(pos)
        Py_INCREF(feats)
        self.fields[<int>FORM], self.fields[<int>LEMMA] = <PyObject*>form, <PyObject*>lemma
        self.fields[<int>POS], self.fields[<int>FEATS] = <PyObject*>pos, <PyObject*>feats


cdef Analysis new_analysis(form, lemma, PyObject* pos, PyObject* feats)
