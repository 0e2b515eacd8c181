PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
FUZZ_SECONDS ?= 60
SAMPLE_LANGUAGE := $(CURDIR)/tests/data/format-2/bg
RELEASE := 01b827e
EVERYDAY := training/cs-everyday.conllu
WORDS ?= ženu psů devíti

NATIVE := $(wildcard src/tvar/_automaton/*.pyx src/tvar/_automaton/*.pxi)
COMPILER := $(shell find src/tvar/_compiler src/tvar/_grammar src/tvar/_format -name '*.py' -o -name '*.tvar')
LANGUAGES := $(notdir $(patsubst %/,%,$(wildcard fst/*/)))

.PHONY: all run test lint wheel check-wheel check-released tagger accuracy agreement peers doubtful bench fuzz clean
.PHONY: $(LANGUAGES) $(LANGUAGES:%=wheel-%)

# Installing compiles a missing transducer, so its age is looked at afresh.
all: $(INSTALLED)
	@$(MAKE) --no-print-directory --silent build/cs.fst build/ru.fst

# Any other language is compiled only on request: make sk, make wheel-sk.
$(LANGUAGES): %: $(INSTALLED)
	@$(MAKE) --no-print-directory --silent build/$*.fst

$(LANGUAGES:%=wheel-%): wheel-%: %
	$(BIN)/python tools/language_wheel.py fst/$* build/$*.fst dist

$(INSTALLED): pyproject.toml setup.py $(NATIVE)
	$(PYTHON) -m venv .venv
	@echo "Installing. The first time, this compiles the Czech transducer and takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

build/cs.fst: $(shell find fst/cs) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/cs --output $@ --report build/cs.import.tsv

.SECONDEXPANSION:
build/%.fst: $$(shell find fst/$$*/) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/$* --output $@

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
	rm -rf dist/tvar-* build/setuptools
	$(BIN)/python -m build --quiet

# The wheel works away from the checkout, with nothing else installed, and its transducer is the
# checkout's byte for byte. Language packages install beside it, and replace what it has.
check-wheel: all wheel
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	test $$(cat dist/tvar-*.whl | wc -c) -lt 25000000; \
	$(PYTHON) -m venv "$$place"; \
	"$$place/bin/pip" install --quiet --disable-pip-version-check dist/tvar-*.whl; \
	cmp build/cs.fst "$$place"/lib/*/site-packages/tvar/data/cs.fst; \
	cd "$$place"; bin/tvar analyze ženu | grep hnát; bin/tvar inflect Proudfoot Case=Voc | grep foote; \
	bin/tvar number --lang ru 3-я | grep третья; echo Ženu stádo. | bin/tvar tag | grep stádo; \
	bin/tvar lexicon expand husita/PD | grep husitech; bin/tvar export --lang ru -o ru.att; \
	bin/tvar compile . 2>&1 | grep -F 'tvar[compile]'; \
	bin/tvar analyze --lang bg книги 2>&1 | grep -F 'pip install tvar-bg'; \
	for sample in $(SAMPLE_LANGUAGE) $(CURDIR)/fst/ru; do code=$${sample##*/}; \
		$(CURDIR)/$(BIN)/tvar compile --quiet $$sample --output $$code.fst; \
		$(CURDIR)/$(BIN)/python $(CURDIR)/tools/language_wheel.py $$sample $$code.fst .; done; \
	bin/pip install --quiet --disable-pip-version-check --no-index tvar_*.whl; \
	bin/tvar languages | xargs | grep 'bg cs ru'; bin/tvar analyze --lang bg книги | grep книга; \
	bin/python -c 'import tvar; print(tvar.load("ru").path)' | grep tvar_ru

# Users copy and edit the descriptions of a release, so those must keep compiling and working.
check-released: $(INSTALLED)
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	git archive $(RELEASE) fst | tar -x -C "$$place"; \
	for code in cs ru; do $(BIN)/tvar compile -q "$$place/fst/$$code" -o "$$place/$$code.fst"; done; \
	RELEASED_BUILD="$$place" $(BIN)/pytest -q tests/test_released.py

# The everyday sentences are few beside the treebanks, so they count four times.
tagger: all
	$(if $(CONLLU),,$(error name the files: make tagger CONLLU='treebank/*.conllu' TEXT=novels.txt))
	$(BIN)/tvar train $(sort $(wildcard $(CONLLU))) $(EVERYDAY) $(EVERYDAY) $(EVERYDAY) $(EVERYDAY) \
		$(TEXT:%=--text %) --output fst/cs/text/treebanks.tagger

accuracy: all
	$(if $(CONLLU),,$(error name the files: make accuracy CONLLU='treebank/*.conllu'))
	$(BIN)/python benchmarks/accuracy.py $(CONLLU)

agreement: all
	$(BIN)/python benchmarks/wordlist_agreement.py

# vltava carries the dictionaries of majka and MorphoDiTa.
peers: all
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps vltava

doubtful: peers
	$(BIN)/python benchmarks/doubtful_forms.py

bench: peers
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/number_speed.py

fuzz: $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[fuzz]'
	fuzz/run $(BIN)/python $(FUZZ_SECONDS)

clean:
	rm -rf .venv dist build/setuptools build/fuzz build/*.fst build/*.zip build/*.tsv src/*.egg-info src/tvar/_automaton/*.so
