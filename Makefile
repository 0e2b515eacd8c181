PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
FUZZ_SECONDS ?= 60
WORDS ?= ženu psů devíti

NATIVE := $(wildcard src/tvar/_automaton/*.pyx src/tvar/_automaton/*.pxi)
COMPILER := $(wildcard src/tvar/_compiler/*.py src/tvar/_grammar/*.py src/tvar/_compiler/importer/*.py src/tvar/_format/*.*)

.PHONY: all run test lint wheel check-wheel tagger accuracy agreement bench fuzz clean

# Installing compiles a missing transducer, so its age is looked at afresh.
all: $(INSTALLED)
	@$(MAKE) --no-print-directory --silent build/cs.fst build/ru.fst

$(INSTALLED): pyproject.toml setup.py $(NATIVE)
	$(PYTHON) -m venv .venv
	@echo "Installing. The first time, this compiles the Czech transducer and takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

build/cs.fst: $(shell find fst/cs) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/cs --output $@ --report build/cs.import.tsv

build/ru.fst: $(shell find fst/ru) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/ru --output $@

run: all
	$(BIN)/tvar analyze $(WORDS)

test: all
	$(BIN)/pytest -q

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The source distribution carries the transducers, and the wheel is built from it without pynini.
wheel: $(INSTALLED)
	rm -rf dist build/setuptools
	$(BIN)/python -m build --quiet

# The wheel works away from the checkout, with nothing else installed, and its transducer is the
# checkout's byte for byte.
check-wheel: all wheel
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	test $$(cat dist/*.whl | wc -c) -lt 25000000; \
	$(PYTHON) -m venv "$$place"; \
	"$$place/bin/pip" install --quiet --disable-pip-version-check dist/*.whl; \
	cmp build/cs.fst "$$place"/lib/*/site-packages/tvar/data/cs.fst; \
	cd "$$place"; bin/tvar analyze ženu | grep hnát; bin/tvar inflect Lightfoot Case=Voc | grep foote; \
	bin/tvar number --lang ru 3-я | grep третья; echo Ženu stádo. | bin/tvar tag | grep stádo; \
	bin/tvar lexicon expand husita/PD | grep husitech; bin/tvar export --lang ru -o ru.att; \
	bin/tvar compile . 2>&1 | grep -F 'tvar[compile]'

tagger: all
	$(if $(CONLLU),,$(error name the files: make tagger CONLLU='treebank/*.conllu'))
	$(BIN)/tvar train $(sort $(wildcard $(CONLLU))) --output fst/cs/text/treebanks.tagger

accuracy: all
	$(if $(CONLLU),,$(error name the files: make accuracy CONLLU='treebank/*.conllu'))
	$(BIN)/python benchmarks/accuracy.py $(CONLLU)

agreement: all
	$(BIN)/python benchmarks/wordlist_agreement.py

# vltava carries the dictionaries of majka and MorphoDiTa.
bench: all
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps vltava
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/number_speed.py

fuzz: all
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[fuzz]'
	fuzz/run $(BIN)/python $(FUZZ_SECONDS)

clean:
	rm -rf .venv dist build/setuptools build/fuzz build/*.fst build/*.zip build/*.tsv src/*.egg-info src/tvar/_automaton/*.so
