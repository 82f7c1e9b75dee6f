PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
DEV_READY := .venv/dev-ready
SLIDE_PACKAGES := .venv/slides
SLIDES_READY := .venv/slides-ready
WORKERS := --numprocesses auto --maxprocesses 8
BUILD := $(BIN)/jupyter-book build . --warningiserror --nitpick --keep-going
# Python compiles the modules that are used. Compiling them all would add a fifth to the environment.
INSTALL := $(BIN)/python -m pip install --quiet --no-compile
LOCK := uv pip compile --universal --python-version 3.11 --no-annotate --quiet \
	--custom-compile-command "make lock"

# Many containers set this, and then every kernel compiles the library again.
unexport PYTHONDONTWRITEBYTECODE

# On Linux, keep freed memory for the next array or figure. Fetching it anew from the system is slow.
book chapter slides notebooks test: export MALLOC_MMAP_THRESHOLD_ = 1000000000
book chapter slides notebooks test: export MALLOC_TRIM_THRESHOLD_ = 1000000000

.PHONY: book chapter pdf slides test browser-test install-test release-test bench intervals lint lab notebooks lock

book: $(READY)  ## Execute the notebooks that need it, and build the site in _build/html
	CHAPTER= $(BUILD)

chapter: $(READY)  ## Execute one chapter only, into _build/chapter: make chapter CHAPTER=05
	$(if $(CHAPTER),,$(error Name the chapter, as in: make chapter CHAPTER=05))
	CHAPTER="$(CHAPTER)" $(BUILD) --path-output _build/chapter

pdf: book  ## Set the pages that were just executed as _build/ship-structural-reliability.pdf; needs XeLaTeX
	rm -rf _build/latex
	CHAPTER= $(BUILD) --builder latex
	$(MAKE) -C _build/latex LATEXMKOPTS="-silent -halt-on-error"
	$(BIN)/python tools/check_print.py _build/latex/*.log
	cp _build/latex/ship-structural-reliability.pdf _build

slides: $(SLIDES_READY)  ## Write a PowerPoint deck for each chapter into _build/slides; takes CHAPTER=05 too
	CHAPTER="$(CHAPTER)" PYTHONPATH=tools $(BIN)/python -m slides.executed
	PYTHONPATH=tools:$(SLIDE_PACKAGES) $(BIN)/python -m slides

test: $(DEV_READY)  ## Unit tests, doctests and strict nbval
	$(BIN)/pytest $(WORKERS) --dist loadscope --no-loadscope-reorder

browser-test: $(DEV_READY) book  ## The built site and a live JupyterLab, in Chromium
	$(BIN)/pytest $(WORKERS) -m browser tests/browser

install-test: $(DEV_READY)  ## The wheel and a git URL, each installed and used outside the checkout
	$(BIN)/pytest -m install tests/test_install.py

release-test: $(DEV_READY)  ## The notebooks of every earlier release, on today's library
	$(BIN)/pytest $(WORKERS) -m release tests/release

bench: $(DEV_READY)  ## Speed beside the peers; ONLY=response runs one group
	$(BIN)/python benchmarks/run.py $(ONLY)

intervals: $(READY)  ## How often each simulation's 95% interval covers the exact value
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/interval_coverage.py

lint: $(DEV_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lab: $(READY)  ## Open the chapters in JupyterLab
	$(BIN)/jupyter lab book

notebooks: $(READY)  ## Execute the notebooks again, and store them with text outputs only
	$(BIN)/python tools/cross_links.py
	$(BIN)/python tools/library_links.py
	$(BIN)/python tools/store_notebooks.py $(if $(CHAPTER),book/$(CHAPTER)*.ipynb)

lock:  ## Pin the dependencies in pyproject.toml for every platform; needs uv
	$(LOCK) pyproject.toml --all-extras --group slides --output-file requirements-dev.txt
	$(LOCK) pyproject.toml --extra book --constraint requirements-dev.txt --output-file requirements.txt
	$(LOCK) --group slides --constraint requirements-dev.txt --output-file requirements-slides.txt

# What a reader needs
$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed; name one, as in: make book PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) --requirement requirements.txt
	$(INSTALL) --no-deps --editable .
	touch $@

# What the slides need besides. It has a folder of its own, since a new package would make every notebook run again.
$(SLIDES_READY): $(READY) requirements-slides.txt
	rm -rf $(SLIDE_PACKAGES)
	$(INSTALL) --no-deps --target $(SLIDE_PACKAGES) --requirement requirements-slides.txt
	touch $@

# What the checks and the benchmarks need besides
$(DEV_READY): $(READY) requirements-dev.txt
	$(INSTALL) --requirement requirements-dev.txt
	touch $@
