"""The links of the manual lead somewhere, and the source files that it names exist."""
import re
import unittest

from program import SOURCE

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]
TOPS = ["bindings", "cmake", "examples", "harness", "plots", "problems", "solvers", "tests", ".ci"]
SOURCES = [path for top in TOPS for path in (SOURCE / top).rglob("*")]
# The reader of extending.md makes these.
TO_BE_WRITTEN = {"solvers/preconditioners/jacobi.c", "harness/paper/experiments/tolerance.c",
                 "problems/schemes/extrapolated.c"}


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", prose(page))}


class Manual(unittest.TestCase):
    def test_every_relative_link_and_anchor_resolves(self):
        links = [(page, link) for page in PAGES
                 for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page))]
        self.assertTrue(links)
        for page, link in links:
            with self.subTest(page=page.name, link=link):
                name, _, anchor = link.partition("#")
                target = page.parent / name if name else page
                self.assertTrue(target.exists())
                if anchor:
                    self.assertIn(anchor, anchors(target))

    def test_every_source_path_exists(self):
        """A path starts from the root, or in a table from a folder that its heading names."""
        whole = rf"(?<![\w/.-])(?:{'|'.join(map(re.escape, TOPS))})/[\w/.-]*\w"
        for page in PAGES:
            for name in set(re.findall(whole, page.read_text(encoding="utf-8"))) - TO_BE_WRITTEN:
                with self.subTest(page=page.name, name=name):
                    self.assertTrue((SOURCE / name).exists())
            for name in set(re.findall(r"`([\w/]+\.(?:c|h|gp))`", prose(page))) - TO_BE_WRITTEN:
                with self.subTest(page=page.name, name=name):
                    self.assertTrue(any(str(path).endswith("/" + name) for path in SOURCES))


if __name__ == "__main__":
    unittest.main()
