"""A local page on which to edit a terrain and watch its free space: python -m foothold.play."""
