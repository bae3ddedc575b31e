"""All families of terrains, by name. Their order decides which family a case number has."""
import random

from stress import exact_ties, number_limits, rounded_shapes
from stress.terrain import made_exact

FAMILIES = {family.__name__: family for family in (
    rounded_shapes.circle_points,
    rounded_shapes.regular_polygons,
    rounded_shapes.rotated_grid,
    rounded_shapes.hex_lattice,
    rounded_shapes.hex_tiles,
    rounded_shapes.bricks,
    rounded_shapes.stairs,
    rounded_shapes.buffered,
    exact_ties.pythagorean,
    rounded_shapes.fan,
    exact_ties.grid_mixture,
    rounded_shapes.float_mixture,
    number_limits.tiny_walls,
    number_limits.clusters,
    number_limits.extreme_reach,
    number_limits.huge_offset,
    rounded_shapes.nested,
    rounded_shapes.nearly_straight,
    rounded_shapes.rounded_survey,
    number_limits.nudged,
    exact_ties.ladders,
    number_limits.word_sizes,
    number_limits.past_doubles,
    number_limits.long_walls,
    number_limits.sieve_borders,
    rounded_shapes.lone_wall,
)}


def draw(family, seed, number):
    """The exact terrain and the reach that these three alone decide, and their generator."""
    rng = random.Random(f"{seed} {number} {family}")
    terrain, reach = FAMILIES[family](rng)
    return made_exact(terrain), reach, rng
