"""The manual: ``sphinx-build -W docs OUT``. Neither building nor reading it needs a network."""

import os
import sys
from pathlib import Path

import planar_monoids

os.environ["PLANAR_MONOIDS_PURE"] = "1"  # the Python class of diagrams has the full signatures

sys.path.insert(0, str(Path(__file__).with_name("_extensions")))

project = "planar_monoids"
author = "The planar_monoids developers"
version = release = planar_monoids.__version__
extensions = [
    "outside_pages",
    "pictures",
    "reference",
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.mathjax",
    "sphinx.ext.viewcode",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "sphinx_gallery.gen_gallery",
]
exclude_patterns = ["generated/gallery/*.ipynb"]
default_role = "literal"
html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
copybutton_prompt_text = r">>> |\.\.\. |\$ "
copybutton_prompt_is_regexp = True

myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
nb_execution_mode = "off"  # the tests check that the stored outputs are current

autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_google_docstring = False

sphinx_gallery_conf = {
    "examples_dirs": "../examples/gallery",
    "gallery_dirs": "generated/gallery",
    "filename_pattern": ".",
    "within_subsection_order": "FileNameSortKey",
    "download_all_examples": False,
    "min_reported_time": 60,
    "show_signature": False,
    "write_computation_times": False,
    "capture_repr": (),
}
