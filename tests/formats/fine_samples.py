"""Prints whether a PNG file has a sample that 8 bits cannot hold. The other readers keep only 8."""

import sys

import png

_, _, rows, facts = png.Reader(filename=sys.argv[1]).read()
print(facts["bitdepth"] == 16 and any(sample % 257 for row in rows for sample in row))
