"""The Python examples of the manual print what it says, and all that is public is described."""
import doctest
import inspect
import os
import re
import unittest

from support.command import SOURCES, CommandTest
from support.package import foothold, needs

PAGE = SOURCES / "doc" / "python.md"


class Manual(CommandTest):
    def run_examples(self, page) -> None:
        (self.folder / "doc").symlink_to(SOURCES / "doc")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        text = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.S))
        test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
        failed, tried = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test)
        self.assertEqual((failed, tried > 0), (0, True))

    def test_the_readme(self) -> None:
        self.run_examples(SOURCES / "README.md")

    @needs("shapely", "matplotlib")
    def test_the_page(self) -> None:
        self.run_examples(PAGE)

    def test_nothing_else_looks_public(self) -> None:
        for module in foothold, foothold.predicates:
            names = {name for name in vars(module) if not name.startswith("_")} - {"play"}
            self.assertEqual(names, set(module.__all__))

    def test_every_public_name_is_on_the_page_and_has_a_docstring(self) -> None:
        for name in foothold.__all__:
            self.assertRegex(PAGE.read_text(), rf"\b{name}\b")
            item = getattr(foothold, name)
            self.assertTrue(item.__doc__, name)
            for member, value in vars(item).items() if inspect.isclass(item) else ():
                if not member.startswith("_") and value is not None:
                    self.assertTrue(inspect.getdoc(value), (name, member))


if __name__ == "__main__":
    unittest.main()
