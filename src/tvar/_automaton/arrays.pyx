# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The states and arcs of one file.

The file is not trusted: every number is checked where it is used, and every walk has a budget.
"""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer

from tvar._io.errors import TvarError


cdef class Arrays:
    """The reader has checked that both arrays lie inside the data."""

    def __cinit__(self, file, *arguments):
        self.name = str(file.path)
        PyObject_GetBuffer(file.data, &self.data, PyBUF_SIMPLE)
        self.states = <unsigned char*>self.data.buf + <Py_ssize_t>file.states_offset
        self.arcs = <unsigned char*>self.data.buf + <Py_ssize_t>file.arcs_offset
        self.state_count, self.arc_count, self.start = file.state_count, file.arc_count, file.start

    def __dealloc__(self):
        PyBuffer_Release(&self.data)

    cdef int corrupt(self, str problem) except -1:
        raise TvarError(f"{self.name}: the file is corrupt: {problem}")
