"""Usage: client.py PREFIX TERRAIN. The main job, from the package installed under PREFIX."""
import sys
from pathlib import Path

import numpy as np

import foothold

prefix, terrain = sys.argv[1:]
package = Path(foothold.__file__).parent
assert package.resolve().is_relative_to(Path(prefix).resolve()), package
assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
assert all((package / "play" / "page" / name).exists() for name in ("index.html", "gallery.json"))

foothold.freespace(terrain, reach=1).save("free.json")
foothold.load("free.json").verify()

tenths = np.mgrid[:10, :10].reshape(2, -1).T / 10
assert len(foothold.freespace(tenths, 0.1).components) == 41
assert len(foothold.freespace(tenths, 0.1, decimals=1).components) == 1
assert abs(foothold.freespace(tenths, 0.25, arithmetic="float").area - 0.81) < 1e-9
walk = foothold.freespace(tenths, 0.25).plan((0.1, 0.1), (0.8, 0.7))
assert walk.status == "found"
walk.verify()
print(f"foothold {foothold.__version__} works from {package}, with NumPy {np.__version__}")
