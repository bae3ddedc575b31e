"""The page in Chromium, by real drags, clicks and keys."""
import re
import tempfile
import time
import unittest
from contextlib import ExitStack
from pathlib import Path

from support.package import foothold, scattered
from support.play import chromium, needs_chromium, served

# No test is timed: this serves only to end the wait for what never comes.
PATIENCE = 120

# At reach 5 its free space is its hull, of area 6.
TRIANGLE = "# reach 5\nPOINT (0 0)\nPOINT (4 0)\nPOINT (0 3)\n"


@needs_chromium
class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        stack = ExitStack()
        cls.addClassCleanup(stack.close)
        cls.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        (cls.folder / "first.wkt").write_text(TRIANGLE)
        cls.port = stack.enter_context(served(cls.folder / "first.wkt"))
        cls.browser = stack.enter_context(chromium(cls.folder / "saved"))

    def setUp(self) -> None:
        self.browser.get(f"http://127.0.0.1:{self.port}/")
        self.expect_area("6")

    def tearDown(self) -> None:
        self.assertEqual([entry["message"] for entry in self.browser.get_log("browser")
                          if "status of 422" not in entry["message"]], [])

    def find(self, selector: str):
        return self.browser.find_element("css selector", selector)

    def until(self, get, holds=bool):
        deadline = time.monotonic() + PATIENCE
        while not holds(value := get()):
            self.assertLess(time.monotonic(), deadline, f"it stays {value!r}")
            time.sleep(0.02)
        return value

    def expect(self, selector: str, pattern: str) -> None:
        """Waits until nothing is being computed and the text matches."""
        script = ("return [document.body.ariaBusy, "
                  "document.querySelector(arguments[0]).textContent]")
        self.until(lambda: self.browser.execute_script(script, selector),
                   lambda seen: seen[0] == "false" and re.search(pattern, seen[1]))

    def expect_area(self, area: str) -> None:
        self.expect("#area td", f"^{area}$")

    def on_screen(self, *places) -> list[list[int]]:
        return self.browser.execute_script("""return import("./main.js").then(({view}) => {
            const box = document.querySelector("canvas").getBoundingClientRect();
            return arguments[0].map((place) => view.toScreen(...place))
                .map(([x, y]) => [Math.round(box.left + x), Math.round(box.top + y)]);
        })""", places)

    def actions(self):
        from selenium.webdriver import ActionChains
        return ActionChains(self.browser, duration=0)

    def pointer(self, *moves) -> None:
        """Each move is a place in the plane, or the name of something that the mouse does."""
        chain = self.actions()
        screen = iter(self.on_screen(*(move for move in moves if not isinstance(move, str))))
        mouse = chain.w3c_actions.pointer_action
        for move in moves:
            if isinstance(move, str):
                getattr(mouse, move)()
            else:
                mouse.move_to_location(*next(screen))
        chain.perform()

    def drag(self, start, *places) -> None:
        self.pointer(start, "click_and_hold", *places, "release")

    def click(self, tool: str, *places) -> None:
        self.find(tool).click()
        self.pointer(*(move for place in places for move in (place, "click")))

    def type(self, selector: str, text: str) -> None:
        from selenium.webdriver import Keys
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, text, Keys.ENTER)

    def snap(self, step: str) -> None:
        self.find("#snap").click()
        self.type("#step", step)

    def saved(self, button: str, name: str) -> str:
        file = self.folder / "saved" / name
        self.find(button).click()
        self.until(lambda: file.exists() and file.stat().st_size)
        text = file.read_text()
        file.unlink()
        return text

    def open(self, name: str, content: str) -> None:
        (self.folder / name).write_text(content)
        self.find("#file").send_keys(str(self.folder / name))

    def colour_at(self, place) -> list[int]:
        return self.browser.execute_script("""
            const canvas = document.querySelector("canvas"), box = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(
                arguments[0] - box.left, arguments[1] - box.top, 1, 1).data];
        """, *self.on_screen(place)[0])

    def test_footholds_snap_undo_and_are_saved_exactly(self) -> None:
        self.until(lambda: self.colour_at((1, 1)), [0xd7, 0xe7, 0xf5, 255].__eq__)
        self.snap("0.1")
        self.drag((0, 3), (0.1, 2.5), (0.2, 1), (0.31, 0.69))
        self.expect_area("1.4")
        self.click("#add", (3.01, 2.02))
        self.click("#delete", (0, 0))
        self.assertEqual(self.saved("#save-terrain", "first.wkt"),
                         "# reach 5\nPOINT (4 0)\nPOINT (0.3 0.7)\nPOINT (3 2)\n")
        for _ in range(3):
            self.find("#undo").click()
        self.expect_area("6")
        self.assertFalse(self.find("#undo").is_enabled())
        self.find("#redo").click()
        self.expect_area("1.4")

    def test_what_is_drawn_is_the_free_space(self) -> None:
        """Points come as edges. With a wall, or with an arc too short to tell, it is GeoJSON."""
        points = foothold.Terrain(scattered(150), points=[(20, 0)]).to_wkt()
        sliver = "POINT (30 0)\nPOINT (31.99999999999999999999999999999999 0)\nPOINT (31 0.5)\n"
        for more, as_edges in ("", True), ("LINESTRING (0 0, 1 0)", False), (sliver, False):
            space = foothold.freespace(foothold.Terrain.parse(points + more), 1)
            came_as_edges, area, lone = self.browser.execute_script("""return (async () => {
                const {ask} = await import("./client.js");
                const {outlineOf} = await import("./outline.js");
                const {exact} = await ask("freespace",
                                          {terrain: arguments[0], reach: "1", pixel: "1e-5"});
                const {rings, points} = outlineOf(exact);
                const sides = rings.flatMap((ring) => ring.map((to, i) => [ring.at(i - 1), to]));
                const area = sides.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0) / 2;
                return [Boolean(exact.arrays), area, points];
            })()""", points + more)
            self.assertEqual(came_as_edges, as_edges)
            self.assertAlmostEqual(area, space.area, delta=1e-3)
            self.assertIn([20, 0], lone)

    def test_polygon_corners(self) -> None:
        self.snap("1")
        self.find("#clear").click()
        self.click("#polygon", (0, 0), (2, 0), (2, 2), (0, 2), (0, 0))
        self.expect_area("4")
        self.click("#add", (2, 1))
        self.drag((2, 1), (4, 1))
        self.expect_area("6")
        self.drag((0, 2), (1, 0), (4, 0))
        self.expect("#message", "crosses itself")
        self.pointer((4, 0), "context_click")
        self.expect_area("4")
        self.assertIn("POLYGON ((0 0, 2 0, 4 1, 2 2, 0 0))",
                      self.saved("#save-terrain", "first.wkt"))

    def test_reach_pan_and_zoom(self) -> None:
        self.actions().drag_and_drop_by_offset(self.find("#slider"), -25, 0).perform()
        reach = self.find("#reach").get_property("value")
        self.assertLess(float(reach), 4.5)
        space = foothold.freespace(foothold.Terrain.parse(TRIANGLE), reach, digits=6)
        self.expect_area(f"{space.area:.6g}")
        origin, far = self.on_screen((0, 0), (4, 3))
        self.drag((4, 3), (0, 0))
        self.assertEqual(self.on_screen((4, 3)), [origin])
        wheel = self.actions()
        wheel.w3c_actions.wheel_action.scroll(*origin, delta_y=-300)
        wheel.perform()
        self.until(lambda: self.on_screen((0, 0), (4, 3)),
                   lambda now: now[1][0] - now[0][0] > 1.5 * (far[0] - origin[0]))
        self.find("#fit").click()
        self.assertEqual(self.on_screen((0, 0), (4, 3)), [origin, far])

    def test_a_walk_and_its_picture(self) -> None:
        self.click("#walk", (1, 1), (0.2, 0.2))
        self.expect("#walk-result", r"^1 step, length 1\.1")
        self.assertIn("<svg", self.saved("#save-picture", "first.svg"))
        self.type("#margin", "0.5")
        self.expect("#walk-result", "^No walk: .*goal")
        self.drag((0.2, 0.2), (0.7, 0.7))
        self.expect("#walk-result", "^1 step")

    def test_floats_fail_in_the_gallery(self) -> None:
        self.find("#floats").click()
        self.type("#reach", "7")
        self.expect("#verdict", "right shape")
        self.find("option[value=near-miss]").click()
        self.expect("#verdict", "^Floats (are wrong|fail)")
        self.assertEqual(self.find("#reach").get_property("value"), "0.49999999999999999999")

    def test_files_and_their_text(self) -> None:
        self.open("<img src=x>.csv", "1,2\n3,<b>x\n4,5\n")
        self.expect("#message", "^<img src=x>.csv:2.*<b>x")
        self.expect_area("6")
        terrain = "# reach 0.01\nPOLYGON ((0 0, 1/3 0, 1/3 3, 0 3, 0 0))\nLINESTRING (2 0, 2 1)\n"
        self.open("<i>.wkt", terrain)
        self.expect("#about", "^<i>.wkt$")
        self.expect_area("1")
        self.assertEqual(self.saved("#save-terrain", "_i_.wkt"), terrain)
        self.assertEqual(self.browser.find_elements("css selector", "img, b, i"), [])

    def test_a_stale_question_is_hung_up_on(self) -> None:
        """The first question meets a server that never answers."""
        self.browser.execute_script("""const real = fetch;
            window.fetch = (path, {signal}) => new Promise((resolve, reject) => {
                window.fetch = real;
                signal.onabort = () => reject(window.hungUp = true);
            });""")
        self.type("#reach", "1")
        self.type("#reach", "4")
        self.expect_area("4.75312")
        self.assertTrue(self.browser.execute_script("return window.hungUp"))


if __name__ == "__main__":
    unittest.main()
