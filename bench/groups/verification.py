"""Verifying."""
from groups.rows import Rows, slowdown
from session import Session


def verify(session: Session) -> Rows:
    """verifying a free space against computing it, and a sample of every family"""
    for terrain in (session.terrain("sparse", 1e4), session.terrain("stones", 1e3)):
        verifier = session.verification(*session.saving(terrain), str(terrain))
        space = session.freespace(terrain)
        session.race(verifier, space)
        yield slowdown(f"{terrain}, verify over free space", verifier, space)
    samples = {"medium": 200, "survey": 200, "lattice": 400, "dense": 40, "tiles": 200,
               "fenced": 100, "quadratic": 20}
    for family, size in samples.items():
        terrain = session.terrain(family, size)
        session.verification(*session.saving(terrain), str(terrain))


GROUPS = [verify]
