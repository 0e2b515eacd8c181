PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
# make compiles the languages itself, where their progress shows.
INSTALL := TVAR_SKIP_LANGUAGES=1 $(BIN)/pip install --disable-pip-version-check
FUZZ_SECONDS ?= 60
SAMPLE_LANGUAGE := $(CURDIR)/tests/data/format-2/bg
RELEASE := 01b827e
EVERYDAY := training/cs-everyday.conllu
WORDS ?= ženu psů devíti

NATIVE := $(wildcard src/tvar/*/*.pyx src/tvar/*/*.px[di])
COMPILER := $(shell find src/tvar/_compiler src/tvar/_grammar src/tvar/_format src/tvar/_core/index_file.py -name '*.py' -o -name '*.pyx' -o -name '*.tvar') \
	$(wildcard $(addprefix src/tvar/_automaton/,indexer.pyx common_words.pyx layout.pxd))
LANGUAGES := $(notdir $(patsubst %/,%,$(wildcard fst/*/)))
PACKAGED := $(filter-out cs,$(LANGUAGES))

.PHONY: all run test test-languages lint wheel check-wheel check-packages check-released tagger accuracy agreement peers doubtful bench fuzz clean
.PHONY: $(LANGUAGES) $(LANGUAGES:%=wheel-%)

all: build/cs.fst build/core/ru.fst

# Any other language is compiled only on request: make sk, make wheel-sk.
$(LANGUAGES): %: build/%.fst

$(LANGUAGES:%=wheel-%): wheel-%: % .venv/.with-wheel
	$(BIN)/python tools/language_wheel.py fst/$* build/$*.fst dist

$(INSTALLED): pyproject.toml setup.py $(NATIVE)
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable '.[compile]'
	$(BIN)/python -m compileall -q src
	@touch $@

# Any other extra is added when a target needs it. tvar is there by now, and is not built again.
.PRECIOUS: .venv/.with-%
.venv/.with-%: $(INSTALLED)
	$(INSTALL) --quiet 'tvar[$*]'
	@touch $@

build/cs.fst: $(shell find fst/cs) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/cs --output $@ --report build/cs.import.tsv

# The Russian numerals, which serve until the whole language is compiled.
build/core/ru.fst: $(shell find fst/ru/core) $(COMPILER) | $(INSTALLED)
	$(BIN)/tvar compile fst/ru/core --output $@

# Only the data of a language's sources is read, so what they depend on is left out.
.SECONDEXPANSION:
build/%.fst: $$(shell find fst/$$*/) $(COMPILER) | $(INSTALLED)
	$(if $(wildcard fst/$*/requirements.txt),$(INSTALL) --quiet --no-deps -r fst/$*/requirements.txt)
	$(BIN)/tvar compile fst/$* --output $@ \
		$(if $(wildcard fst/$*/requirements.txt),--report build/$*.import.tsv)

run: all
	$(BIN)/tvar analyze $(WORDS)

test: all .venv/.with-dev
	$(BIN)/pytest -q

test-languages: all $(PACKAGED) .venv/.with-dev
	$(BIN)/pytest -q tests/languages

lint: .venv/.with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The source distribution carries the transducers, and the wheel is built from it without pynini.
# auditwheel checks which systems the wheel runs on, and names it for them.
wheel: .venv/.with-wheel
	rm -rf dist/tvar-* build/setuptools
	$(BIN)/python -m build --quiet
	PATH="$(CURDIR)/$(BIN):$$PATH" auditwheel repair --wheel-dir dist dist/tvar-*-linux_*.whl
	rm dist/tvar-*-linux_*.whl

# The wheel works away from the checkout, with nothing else installed, and its transducer is the
# checkout's byte for byte. A language package installs beside it.
check-wheel: all wheel
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	test -f dist/tvar-*-manylinux*.whl; \
	test $$(cat dist/tvar-*.whl | wc -c) -lt 25000000; \
	$(PYTHON) -m venv "$$place"; \
	"$$place/bin/pip" install --quiet --disable-pip-version-check dist/tvar-*.whl; \
	grep '^Tag: .*-manylinux' "$$place"/lib/*/site-packages/tvar-*.dist-info/WHEEL; \
	cmp build/cs.fst "$$place"/lib/*/site-packages/tvar/data/cs.fst; \
	cd "$$place"; bin/tvar analyze ženu | grep hnát; bin/tvar inflect Proudfoot Case=Voc | grep foote; \
	bin/tvar number --lang ru 3-я | grep третья; echo Ženu stádo. | bin/tvar tag | grep stádo; \
	bin/tvar lexicon expand husita/PD | grep husitech; bin/tvar export --lang ru -o ru.att; \
	bin/tvar compile . 2>&1 | grep -F 'tvar[compile]'; \
	bin/tvar analyze --lang bg книги 2>&1 | grep -F 'pip install tvar-bg'; \
	$(CURDIR)/$(BIN)/tvar compile --quiet $(SAMPLE_LANGUAGE) --output bg.fst; \
	$(CURDIR)/$(BIN)/python $(CURDIR)/tools/language_wheel.py $(SAMPLE_LANGUAGE) bg.fst .; \
	bin/pip install --quiet --disable-pip-version-check --no-index tvar_*.whl; \
	bin/tvar languages | xargs | grep 'bg cs ru'; bin/tvar analyze --lang bg книги | grep книга

# After check-wheel: each language's package installs beside that wheel, with its licence and
# credit, and the Russian one takes the place of the numerals.
check-packages: $(PACKAGED:%=wheel-%)
	set -e; place=$$(mktemp -d); trap 'rm -rf "$$place"' EXIT; \
	$(PYTHON) -m venv "$$place"; \
	"$$place/bin/pip" install --quiet --disable-pip-version-check dist/tvar-*.whl dist/tvar_*.whl; \
	cd "$$place"; \
	for code in $(PACKAGED); do \
		test -s lib/*/site-packages/tvar_$$code-*.dist-info/licenses/NOTICE; \
		test -s lib/*/site-packages/tvar_$$code-*.dist-info/licenses/LICENSE; \
		bin/python -c "import tvar; print(tvar.load('$$code').path)" | grep tvar_$$code; \
		echo 21 | bin/tvar verbalize --lang $$code | grep -v 21; done; \
	bin/tvar analyze --lang ru кошками | grep кошка

# Users copy and edit the descriptions of a release, so those must keep compiling and working.
check-released: all .venv/.with-dev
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
peers: all .venv/.with-bench
	$(INSTALL) --quiet --no-deps vltava

doubtful: peers
	$(BIN)/python benchmarks/doubtful_forms.py

bench: peers
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/number_speed.py

fuzz: all .venv/.with-fuzz
	fuzz/run $(BIN)/python $(FUZZ_SECONDS)

clean:
	rm -rf .venv dist build/setuptools build/fuzz build/core build/*.fst build/*.zip build/*.index build/*.tsv src/*.egg-info src/tvar/*/*.so
