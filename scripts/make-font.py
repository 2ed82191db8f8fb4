"""Makes the page's font from Px_IBM_VGA9.ttf (Debian's fonts-pc). Needs fontTools and Brotli.

Usage: python3 scripts/make-font.py Px_IBM_VGA9.ttf

The glyphs stay as they are. Stylistic set 1 is added: the lines and blocks again, reaching a little past the edges of
their cell, for a browser that would else leave seams between them.
"""

import copy
import sys

from fontTools import subset
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont

DOT = 100
RIGHT, TOP, BOTTOM = 9 * DOT, 12 * DOT, -4 * DOT
LINES_AND_BLOCKS = range(0x2500, 0x2591)


def reach(x, y):
    # Each row is clipped, so only what reaches sideways can be seen.
    return x + DOT * 0.8 * (x == RIGHT), y + DOT * ((y == TOP) - (y == BOTTOM))


font = TTFont(sys.argv[1], recalcTimestamp=False)
names = [name for code, name in font.getBestCmap().items() if code in LINES_AND_BLOCKS]
for name in names:
    glyph = copy.deepcopy(font["glyf"][name])
    glyph.coordinates[:] = [reach(x, y) for x, y in glyph.coordinates]
    font["glyf"][f"{name}.ss01"] = glyph
    font["hmtx"][f"{name}.ss01"] = font["hmtx"][name]
font.setGlyphOrder(font["glyf"].glyphOrder)
rules = "".join(f"sub {name} by {name}.ss01;" for name in names)
addOpenTypeFeaturesFromString(font, f"languagesystem DFLT dflt; feature ss01 {{ {rules} }} ss01;")

# This drops the tables that no browser reads.
subsetter = subset.Subsetter(subset.Options(layout_features=["ss01"], name_IDs=["*"]))
subsetter.populate(unicodes=font.getBestCmap())
subsetter.subset(font)
font.flavor = "woff2"
font.save("src/web/screen/px-ibm-vga9.woff2")
