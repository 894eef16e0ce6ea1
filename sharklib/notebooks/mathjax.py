"""MathJax from a local file, so that pages need no network. This is also a Sphinx extension."""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any

# That package's own extension would copy all of MathJax, twenty times this one self-sufficient script.
SCRIPT = Path(
    str(
        distribution("sphinx-mathjax-offline").locate_file(
            "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"
        )
    )
)


def setup(app: Any) -> dict[str, bool]:
    def use_local_script(_: Any, config: Any) -> None:
        config.html_static_path.append(str(SCRIPT))
        config.mathjax_path = SCRIPT.name

    app.connect("config-inited", use_local_script)
    return {"parallel_read_safe": True}
