"""What each argument of the spreadsheet's own functions takes. The engine applies few of them cell by cell to a
range, and for some it silently takes the first cell, so we need to know which arguments are single values."""

NUMBER, TEXT, ANY, CRITERION, RANGE, ARRAY = "ntvcra"
# RANGE takes a range as it is. ARRAY also makes an array formula of the expression that it is given.

# The letters after "*" repeat.
_GROUPS = {
    "*n": """ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH CHAR COMBIN COS COSH COT DATE DAY DAYS DEGREES EDATE EOMONTH EXP
        FACT HOUR ISEVEN ISODD LN LOG LOG10 MINUTE MOD MONTH MROUND NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST
        NORMINV NORMSDIST NORMSINV QUOTIENT RADIANS ROUND ROUNDDOWN ROUNDUP SECOND SEQUENCE SIGN SIN SINH TAN TANH TIME
        TRUNC UNICHAR WEEKDAY YEAR""",
    "*t": "CODE CLEAN EXACT LEN LOWER PROPER TRIM UNICODE UPPER",
    "*v": "ERROR.TYPE HYPERLINK ISLOGICAL ISNONTEXT N T",
    "*r": """AND AVEDEV AVERAGE AVERAGEA CONCAT COUNT COUNTA COUNTBLANK DEVSQ GCD GEOMEAN HARMEAN HSTACK LCM MAX MAXA
        MEDIAN MIN MINA MODE MODE.SNGL OR PRODUCT STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR VAR.P VAR.S VARP
        VSTACK XOR""",
    "*a": "CORREL INTERCEPT RSQ SLOPE SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2",
    "t*n": "LEFT MID REPT RIGHT",
    "tt*n": "FIND SEARCH TEXTAFTER TEXTBEFORE",
    "ttt*n": "SUBSTITUTE",
    "tnn*t": "REPLACE",
    "n*t": "CONVERT",
    "nnnn*t": "ADDRESS",
    "v*t": "TEXT",
    "nn*v": "FIXED",
    "tv*r": "TEXTJOIN",
    "r*n": "LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC SMALL",
    "a*n": "CHOOSECOLS CHOOSEROWS DROP SORT TAKE TOCOL TOROW UNIQUE",
    "aa*r": "FILTER",
    "a*an": "SORTBY",
    "nr*n": "RANK RANK.AVG RANK.EQ",
    "n*r": "NPV SUBTOTAL",
    "n*a": "FORECAST FORECAST.LINEAR",
    "nna*v": "AGGREGATE",
    "va*n": "HLOOKUP MATCH VLOOKUP XMATCH",
    "v*a": "LOOKUP",
    "vaar*n": "XLOOKUP",
    "*rc": "AVERAGEIF COUNTIF COUNTIFS SUMIF",
    "r*rc": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
}
SIGNATURES = {name: letters for letters, names in _GROUPS.items() for name in names.split()}

# These ask about the workbook or the host, which the engine is not shown.
NEED_THE_WORKBOOK = frozenset(
    {"AREAS", "CELL", "FORMULATEXT", "INFO", "ISFORMULA", "ISREF", "LAMBDA", "SHEET", "SHEETS", "ARGUMENT", "RESULT"}
)


def parameter(signature: str, position: int) -> str:
    fixed, _, repeating = signature.partition("*")
    return fixed[position] if position < len(fixed) else repeating[(position - len(fixed)) % len(repeating)]
