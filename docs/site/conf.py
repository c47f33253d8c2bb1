"""Sphinx's settings. It reads the folder that gather.py fills, beside the unpacked KaTeX."""

import os
from pathlib import Path

from sphinxcontrib import katex

work = Path(os.environ["SITE_WORK"])

project = html_title = "swancert"
root_doc = "README"
exclude_patterns = ["_files", "_extra"]
extensions = ["myst_parser", "sphinxcontrib.katex"]

# These make the parser read a page as GitHub does.
myst_enable_extensions = ["dollarmath", "strikethrough"]
myst_dmath_allow_space = False
myst_dmath_allow_digits = False
myst_dmath_double_inline = True
myst_fence_as_directive = ["math"]
myst_heading_anchors = 6
smartquotes = False
highlight_language = "text"
# A block in a language that Pygments cannot colour is shown plain.
suppress_warnings = ["misc.highlighting_failure"]

# Formulas are typeset during the build, so that one with a mistake stops it.
katex_prerender = True
katex_js_path = str(work / "katex/katex.min.js")
katex_css_path = "katex.min.css"
katex.KATEX_DEFAULT_OPTIONS["throwOnError"] = True
# GitHub also takes $`x`$ for $x$.
katex.KATEX_DEFAULT_OPTIONS["macros"] = {"`": ""}
katex.STARTUP_TIMEOUT = katex.RENDER_TIMEOUT = 60
# The usual start fails if it connects before Node.js listens. The one for Windows tries again.
katex.KaTeXServer.start_server_process = katex.KaTeXServer.start_network_socket

html_theme = "furo"
html_static_path = ["site.css", str(work / "katex/static")]
html_css_files = ["site.css"]
html_extra_path = [str(work / "source/_extra")]
html_copy_source = html_show_copyright = html_use_index = False
# To quote a page among its results, the search would fetch it, which a browser forbids on file://.
html_show_search_summary = False
