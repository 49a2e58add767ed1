"""Small text models of our own. Expected values in these tests are arithmetic on the coordinates drawn."""

import re

from corewall.xl_functions.etabs.text_model import read_model

HEAD = """$ File C:\\Private\\Tower.e2k saved 01/02/2026
  PROGRAM  "ETABS"  VERSION "22.0.0"
$ CONTROLS
  UNITS  "KN"  "M"  "C"
  TITLE1  "Private"
$ STORIES - IN SEQUENCE FROM TOP
  STORY "L3"  HEIGHT 3
  STORY "L2"  HEIGHT 3
  STORY "L1"  HEIGHT 4.5
  STORY "Base"  ELEV -0.5
$ MATERIAL PROPERTIES
  MATERIAL  "C40"  TYPE "Concrete"  GRADE "C99"
  MATERIAL  "C40"  FC 40000
  MATERIAL  "C30"  TYPE "Concrete"
  MATERIAL  "C30"  FC 30000 LIGHTWEIGHT "Yes"
  MATERIAL  "Brick"  TYPE "Masonry"
  FRAMESECTION  "CB"  MATERIAL "C40"  SHAPE "Concrete Rectangular"  D 0.8 B 0.25
  FRAMESECTION  "CB"  I3MOD 0.5 JMOD 0.1
  SHELLPROP  "W300"  PROPTYPE  "Wall"  MATERIAL "C40"  MODELINGTYPE "ShellThin"  WALLTHICKNESS 0.3
  SHELLPROP  "W300"  F11MOD 0.5 F22MOD 0.7
  SHELLPROP  "W200"  PROPTYPE  "Wall"  MATERIAL "C40"  WALLTHICKNESS 0.2
  SHELLPROP  "Light"  PROPTYPE  "Wall"  MATERIAL "C30"  WALLTHICKNESS 0.3
  SHELLPROP  "Brick"  PROPTYPE  "Wall"  MATERIAL "Brick"  WALLTHICKNESS 0.3
  SHELLPROP  "Layers"  PROPTYPE  "Wall"  MODELINGTYPE "Layered"
  SHELLPROP  "S200"  PROPTYPE  "Slab"  MATERIAL "C40"  SLABTHICKNESS 0.2
  SHELLPROP  "S250"  PROPTYPE  "Slab"  MATERIAL "C40"  SLABTHICKNESS 0.25
$ LOAD PATTERNS
  LOADPATTERN "D"  TYPE  "Dead"  SELFWEIGHT  1
  LOADPATTERN "L"  TYPE  "Live"  SELFWEIGHT  0
  LOADPATTERN "EQ wind"  TYPE  "Wind"  SELFWEIGHT  0
  LOADPATTERN "X"  TYPE  "Seismic"  SELFWEIGHT  0
  LOADCASE "D"  TYPE  "Linear Static"  INITCOND  "PRESET"
  LOADCASE "D"  LOADPAT  "D"  SF  1
  LOADCASE "L"  TYPE  "Linear Static"  INITCOND  "PRESET"
  LOADCASE "L"  LOADPAT  "L"  SF  1
  LOADCASE "EQ wind"  TYPE  "Linear Static"  INITCOND  "PRESET"
  LOADCASE "EQ wind"  LOADPAT  "EQ wind"  SF  1
  LOADCASE "X"  TYPE  "Linear Static"  INITCOND  "PRESET"
  LOADCASE "X"  LOADPAT  "X"  SF  1
  LOADCASE "RS"  TYPE  "Response Spectrum"  MODALCASE  "Modal"
  LOADCASE "RS"  ACCEL  "U1"  FUNC  "Site"  SF  9.81
"""
TAIL = """$ PROJECT INFORMATION
  PROJECTINFO  COMPANYNAME "Private"
Story "Private" of a client
$ LOG
  STARTCOMMENTS
$ Private
STORY "Private" HEIGHT 9
END
  ENDCOMMENTS
  END
$ END OF MODEL FILE
"""

# 144 in. storeys; two 12 in. piers, 120 in. long, and a 48 by 30 in. beam between them; f'c 5 ksi.
VERSION_9 = """$ File Private.e2k
  PROGRAM  "ETABS"  VERSION "9.7.4"
  UNITS  "KIP"  "IN"
  STORY "ROOF"  HEIGHT 144  MASTERSTORY "Yes"
  STORY "2"  HEIGHT 144  SIMILARTO "ROOF"
  STORY "BASE"  ELEV 0
  MATERIAL  "CONC"  M 2.2E-07  W 8.7E-05  TYPE "ISOTROPIC"  E 4030  U 0.2
  MATERIAL  "CONC"  DESIGNTYPE "CONCRETE"  FY 60  FC 5  FYS 60
  SHELLPROP  "12"" WALL"  MATERIAL "CONC"  PROPTYPE "WALL"  TYPE "SHELL"  TM 12  TB 8
  POINT "1"  0 0
  POINT "2"  0 120
  POINT "3"  0 168
  POINT "4"  0 288
  POINT "2-1"  0 120 30
  POINT "3-1"  0 168 30
  AREA "W1"  PANEL  4  "1"  "2"  "2"  "1"  1  1  0  0
  AREA "W2"  PANEL  4  "4"  "3"  "3"  "4"  1  1  0  0
  AREA "W3"  PANEL  4  "2-1"  "3-1"  "3"  "2"  0  0  0  0
  AREAASSIGN  "W1"  "2"  SECTION "12"" WALL"  MESHAT "BEAMS"  MESHAT "WALLS"  PIER  "P1"
  AREAASSIGN  "W2"  "2"  SECTION "12"" WALL"PIER  "P2"
  AREAASSIGN  "W3"  "2"  SECTION "12"" WALL"
  AREAASSIGN  "W3"  "2"  SPANDREL  "S1"
  LOADCASE "DEAD"  TYPE  "DEAD"  SELFWEIGHT  1
  LOADCASE "EX"  TYPE  "QUAKE"  SELFWEIGHT  0
  COMBO "U1"  TYPE "ADD"  DESIGN "CONCRETE"
  COMBO "U1"  LOAD "DEAD"  SF 1.4
  COMBO "U2"  TYPE "ADD"
  COMBO "U2"  LOAD "DEAD"  SF 0.9
  COMBO "U2"  LOAD "EX"  SF -1
  COMBO "U3"  TYPE "ADD"
  COMBO "U3"  LOAD "DEAD"  SF 1.2
  COMBO "U3"  SPEC "SX"  SF 1
  COMBO "ALL"  TYPE "ENVE"
  COMBO "ALL"  COMBO "U1"  SF 1
  COMBO "ALL"  COMBO "U2"  SF 1
  END
"""


class Drawing:
    """In the style of version 22, in kN and m. The floors are at 4, 7 and 10 m, over a base at -0.5 m."""

    def __init__(self):
        self.lines = []

    def add(self, *lines):
        self.lines += [f"  {line}" for line in lines]
        return self

    def _point(self, *coordinates):
        name = f'"{len(self.lines)}"'
        self.add(f"POINT {name}  " + " ".join(f"{value:.7g}" for value in coordinates))
        return name

    def wall(self, a, b, keys='PIER "P1"', *, storey="L1", section="W300", down=None):
        """`down` gives the bottom and top of a part-height panel, measured down from the floor."""
        low, high = down or (0, 0)
        points = " ".join([self._point(*a, low), self._point(*b, low), self._point(*b, high), self._point(*a, high)])
        name = f'"W{len(self.lines)}"'
        assigned = f'SECTION "{section}"  {keys}' if section else keys
        area = f"AREA {name}  PANEL  4  {points}  {'0 0 0 0' if down else '1 1 0 0'}"
        return self.add(area, f'AREAASSIGN  {name}  "{storey}"  {assigned}')

    def frame(self, a, b, keys="", *, storey="L1"):
        ends, name = f"{self._point(*a)}  {self._point(*b)}", f'"B{len(self.lines)}"'
        line = f"LINE  {name}  COLUMN  {ends}  1" if a == b else f"LINE  {name}  BEAM  {ends}  0"
        return self.add(line, f'LINEASSIGN  {name}  "{storey}"  SECTION "CB"  {keys}')

    def floor(self, a, b, keys='SECTION "S200"', *, storey="L1"):
        points = " ".join(self._point(*point) for point in (a, (b[0], a[1]), b, (a[0], b[1])))
        name = f'"F{len(self.lines)}"'
        return self.add(f"AREA {name}  FLOOR  4  {points}  0 0 0 0", f'AREAASSIGN  {name}  "{storey}"  {keys}')

    def combination(self, name, kind="Linear Add", nested=(), **cases):
        self.add(f'COMBO "{name}"  TYPE "{kind}"')
        self.add(*(f'COMBO "{name}"  LOADCOMBO "{inner}"  SF {factor}' for inner, factor in dict(nested).items()))
        return self.add(*(f'COMBO "{name}"  LOADCASE "{case}"  SF {factor}' for case, factor in cases.items()))

    @property
    def text(self):
        return HEAD + "".join(f"{line}\n" for line in self.lines) + TAIL

    def read(self):
        return read_model(self.text.encode())

    def pier(self, storey="L1", label="P1"):
        return self.read().pier(storey, label)


def two_piers(storey="L1", drawing=None):
    """With a 2 m gap, from x = 3 to 5."""
    drawing = (drawing or Drawing()).wall((0, 0), (3, 0), storey=storey)
    return drawing.wall((5, 0), (9, 0), 'PIER "P2"', storey=storey)


def everything():
    drawing = two_piers("L2", two_piers()).wall((0, 0), (0, 2.25), 'PROPMODF22 0.35 PIER "P1"', section="W200")
    drawing.wall((3, 0), (5, 0), 'SPANDREL "Viga ñ€"', down=(0.9, 0)).frame((3, 0), (5, 0), storey="L2")
    drawing.wall((6, 0), (7, 0), 'OPENING "Yes"', section=None, down=(3, 1)).floor((0, 0), (9, 6))
    drawing.frame((9, 0), (9, 0), storey="L3")
    return drawing.combination("G", D=1.2, L=0.5).combination("E", nested={"G": 1}, X=-1, RS=0.3)


def with_commas(text):
    return re.sub(r'"[^"\n]*"|\.', lambda match: "," if match[0] == "." else match[0], text)


def plan(cut):
    """Each leg as (x1, y1, x2, y2, thickness), to a thousandth of a mm."""
    return [tuple(round(value, 3) for value in (*leg.start, *leg.end, leg.thickness)) for leg in cut.legs]
