"""What the tests of Python and Octave need. CI sets FNLS_SKIP=never, so that it skips none."""
import importlib.util
import os
import re
import shutil
import signal
import unittest

from program import BUILD, SOURCE

PRESENT = {"NumPy": importlib.util.find_spec("numpy"), "SciPy": importlib.util.find_spec("scipy"),
           "Octave": shutil.which("octave-cli"), "octave-dev": (BUILD / "octave").exists()}
OCTAVE = ["octave-cli", "--norc", "--quiet", "--no-history"]

# A shell's background job ignores Ctrl-C, and would pass that on to the programs under test.
signal.signal(signal.SIGINT, signal.default_int_handler)


def lacking(*names):
    return [name for name in names if not PRESENT[name] and os.environ.get("FNLS_SKIP") != "never"]


def needs(*names):
    return unittest.skipIf(lacking(*names), f"needs {' and '.join(names)}")


def blocks_of(page, language):
    """The examples in one language on a page of the manual."""
    blocks = re.findall(rf"^```{language}\n(.*?)^```", (SOURCE / "docs" / page).read_text(),
                        re.MULTILINE | re.DOTALL)
    assert blocks, f"{page} has no {language}"
    return blocks
