"""A TOML syntax error as the line that holds it, and the likely fix."""

import re

# The first pattern that fits the line gives the hint.
_HINTS = (
    (r"[“”‘’′″]", 'use straight "quotes" in place of a word processor\'s curly ones'),
    (r"[\u200b−–]", "retype the line: it holds a special space or dash, as pasted text often does"),
    (r"^\s*(//|;|--|rem\b)", "start a comment with #"),
    (r"^\s*\[[^=]*$", "write a heading as [name], or as [[name]] for one of a list"),
    (r"^[^=]*$", "write each line as key = value, or start it with # for a comment"),
    (r"^\s*\w+ +\w[\w ]*=", "a key has no spaces; join its words with _"),
    (r"=\s*(#.*)?$", "give a value after =, or start the line with # to leave it out"),
    (r"=\s*(true|false|yes|no|on|off)\s*(#.*)?$", "write true or false, in lower case"),
    (r'=\s*"[^"]*\\[^"]', "put a Windows path in 'single quotes'"),
    (r"""=\s*"?[\d.]+\s*'""", 'write feet and inches as "9\'-6\\"" or as "9 ft 6 in"'),
    (r"""=\s*("[^"]*|'[^']*)$""", "close the quotes"),
    (r'=\s*".*".*"', "put text that holds a \" in 'single quotes'"),
    (r"=.*(?<![\w.])-?(\.\d|\d+\.(?!\d)|0\d)", "write numbers as 0.5, 5 or 5.0, with no other leading zero"),
    (r"=\s*\[", 'write a list as [1, 2] or ["a", "b"]: commas between, text in quotes, and a closing ]'),
    (r"=\s*(\$.*|[\d.]+\s*%)", "write the number alone, with no $ or %"),
    (r"=\s*[\d.]+\s*[,;]\s*\d", "a list needs [brackets], and a number a decimal point and no commas"),
    (r"=\s*[^\"'\s{]", 'put text, or a number with a unit, in "quotes"'),
)
_LIST_HINT = "a list needs commas between its items, text in quotes, and a closing ]"
_REPEAT_HINT = "this key or [table] is already given above; keep one"

_STRING_OR_COMMENT = re.compile(r""""(\\.|[^"\\])*"|'[^']*'|#.*""")
_HEADING_OR_KEY = re.compile(r"\s*(\[\[?[a-z]|[\w.]+\s*=)", re.I)


def _line_of_error(message: str, line_count: int) -> int | None:
    """The number of the line that tomllib's message points to, from 1, if it points to one."""
    if position := re.search(r"at line (\d+)", message):
        return min(int(position[1]), line_count)
    if "end of document" in message:
        return line_count
    return None


def _start_of_open_list(lines: list[str]) -> int | None:
    """The number of the line that starts a list which is still open after these lines, if there is one."""
    depth = 0
    start = None
    for number, line in enumerate(lines, start=1):
        if depth == 0:
            start = number
        code = _STRING_OR_COMMENT.sub("", line)
        depth += code.count("[") - code.count("]")
    return start if depth > 0 else None


def _hint(line: str, message: str) -> str:
    """The likely fix for a line, or else tomllib's own words for the problem."""
    problem, _, _ = message.partition(" (at ")
    if problem.startswith("Cannot"):  # "Cannot overwrite a value", or "Cannot declare ... twice"
        return _REPEAT_HINT
    for pattern, hint in _HINTS:
        if re.search(pattern, line, re.I):
            return hint
    return problem[:1].lower() + problem[1:]


def explained(error: Exception, text: str) -> str:
    """The message for a syntax error in this TOML text, to follow the file's name."""
    message = str(error)
    lines = text.rstrip().split("\n")
    number = _line_of_error(message, len(lines))
    if number is None:
        return f": not valid TOML: {message[:200]}"
    list_start = _start_of_open_list(lines[: number - 1])
    if list_start is None:
        hint = _hint(lines[number - 1], message)
    else:
        hint = _LIST_HINT
        if _HEADING_OR_KEY.match(lines[number - 1]):  # a list left open is noticed only on a later line
            number = list_start
    shown = "".join(letter if letter.isprintable() else " " for letter in lines[number - 1].strip()[:100])
    return f", line {number}: not valid TOML: `{shown}`; {hint}"
