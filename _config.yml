title: Ship Structural Reliability
author: the shiprel authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, benchmarks, coursework, shiprel, tests, tools, "**.ipynb_checkpoints"]
bibtex_bibfiles: [book/references.bib]

repository:
  url: ""  # set this to the project's address on GitHub, and each chapter gets a Binder button
  branch: main

latex:
  latex_engine: xelatex
  use_jupyterbook_latex: false
  latex_documents: {targetname: ship-structural-reliability.tex}

execute:
  execute_notebooks: "off"  # tools/book_rebuild.py executes them; "cache" would miss a change in shiprel/

parse:
  myst_enable_extensions: [dollarmath]

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx.ext.viewcode, sphinx-mathjax-offline]
  local_extensions:
    book_build: tools/
    book_furniture: tools/
  config:
    language: en
    html_favicon: book/_static/favicon.svg
    html_context: {default_mode: auto}  # without it the theme logs an error on every page
    html_static_path: [book/_static]
    html_sidebars: {"_modules/**": [navbar-logo.html]}  # the contents take long to draw, on a hundred pages of source
    html_css_files: [book.css]
    nb_ipywidgets_js: {}  # these would load from another host
    nb_merge_streams: true
    mathjax3_config:
      options: {menuOptions: {settings: {inTabOrder: false}}}  # or Tab stops at every symbol
      chtml: {displayAlign: left}  # a centred equation needs room for its number on both sides
    myst_heading_anchors: 3
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    autodoc_member_order: bysource
    napoleon_use_ivar: true
    napoleon_attr_annotations: false
    toc_object_entries: false
    bibtex_default_style: plain
    nb_mime_priority_overrides: [[latex, text/html, 1]]  # tools/book_print.py turns it into figures and tables
    latex_additional_files: [book/_static/print.sty]
    latex_domain_indices: false
    latex_table_style: [booktabs]
    latex_elements:
      papersize: a4paper
      extraclassoptions: oneside
      fncychap: ""
      makeindex: ""
      printindex: ""
      preamble: \usepackage{print}
      sphinxsetup: hmargin=2.3cm, vmargin=2.5cm, verbatimforcewraps=true
