"""What a heading says, by the vocabulary in headings.toml."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal, NamedTuple

# A detail says something about a person, such as their age, and is no group.
Kind = Literal["id", "name", "first name", "last name", "group", "immunity", "detail", ""]
Measure = Literal["chance", "amount", "distance", ""]
Concepts = frozenset[str]

_DATA = tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
# How to fill a column in, which says nothing about what it holds.
_INSTRUCTION = re.compile(
    r"\b(y(es)? ?/ ?no?(/\w+)?|ja ?/ ?nein|oui ?/ ?non|(dd?|mm?|yy+|tt|jj+)([./-](dd?|mm?|yy+|"
    r"tt|jj+|aa+)){1,2}"
    r"|hh:mm|yn$|(and|&) time|optional)",
    re.IGNORECASE,
)
_SHORT_PARTS = ("id", "of", "dt", "is")
_LONGEST_PHRASE = 4


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words and numbers in a text, without case and accents.

    >>> words("dateOfOnset (día 2)"), words("family_ID")
    (('date', 'of', 'onset', 'dia', '2'), ('family', 'id'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", text[:200])
    return tuple(re.findall(r"[^\W\d_]+|\d+", _bare(spaced)))


@lru_cache(maxsize=4096)
def plain(heading: str) -> str:
    """A heading without case, accents, punctuation and units.

    >>> plain(" Duración_Total (min) ")
    'duraciontotal'
    """
    bare = re.sub(r"(?<=\S)\s*[(\[][^)\]]*[)\]]$", "", heading[:80].strip())
    return "".join(filter(str.isalnum, _bare(bare)))


def _bare(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold()
    return (
        letters if text.isascii() else "".join(c for c in letters if not unicodedata.combining(c))
    )


@cache
def _concepts(names: str) -> tuple[str, ...]:
    """These concepts, with each union spelled out."""
    unions = _DATA["unions"]
    return tuple(
        one
        for name in names.split()
        for one in (_concepts(unions[name]) if name in unions else [name])
    )


@cache
def words_for(concepts: str) -> tuple[str, ...]:
    """The words that stand for any of these concepts, in the vocabulary's order."""
    return tuple(word for one in _concepts(concepts) for word in _bare(_DATA["words"][one]).split())


@cache
def names_for(kinds: str) -> tuple[str, ...]:
    """The whole headings of these kinds, as `plain` gives them."""
    return tuple(name for kind in kinds.split() for name in _DATA["names"][kind].split())


@cache
def ends_of(kinds: str = "people places groups") -> tuple[tuple[str, str], ...]:
    """The usual headings of the two ends of a pair, as `plain` gives them."""
    sides = [side.split("/") for side in _DATA["ends"]["sides"].split()]
    pairs = []
    for entry in (entry for kind in kinds.split() for entry in _DATA["ends"][kind].split()):
        one, is_a_pair, other = entry.partition("/")
        for a, b in [] if is_a_pair else sides:
            pairs += [(entry + a, entry + b), (a + entry, b + entry)]
        pairs += [(one, other)] if is_a_pair else []
    return tuple(pairs)


def _lexicon() -> dict[str, Concepts]:
    found = defaultdict(set)
    for concept in _DATA["words"]:
        for word in words_for(concept):
            found[word].add(concept)
    return {word: frozenset(concepts) for word, concepts in found.items()}


_LEXICON = _lexicon()
KNOWN = frozenset(
    (*(end for pair in ends_of() for end in pair), "record", "setting")
).union(names_for("weight time id community risk limit population region"))  # fmt: skip


@lru_cache(maxsize=4096)
def terms(heading: str) -> tuple[str, ...]:
    """A heading's words as the vocabulary lists them: phrases joined, and compounds split.

    >>> terms("Up to date with MMR (Y/N)"), terms("Erkrankungsbeginn")
    (('uptodate', 'with', 'mmr'), ('erkrankung', 'beginn'))
    """
    rest = [word for word in words(_INSTRUCTION.sub(" ", heading[:200])) if not word.isdecimal()]
    found: list[str] = []
    while rest:
        lengths = range(min(len(rest), _LONGEST_PHRASE), 1, -1)
        length = next((n for n in lengths if "".join(rest[:n]) in _LEXICON), 1)
        word, rest = "".join(rest[:length]), rest[length:]
        found += _parts(word) or [word]
    return tuple(found)


@lru_cache(maxsize=4096)
def _parts(word: str, is_whole: bool = True) -> tuple[str, ...]:
    """The known words that make up a word, or none. German joins them with an s."""

    def is_part(text: str) -> bool:
        return text in _LEXICON and (len(text) > 2 or text in _SHORT_PARTS or not text.isascii())

    if is_part(word) or (is_whole and word in _LEXICON):
        return (word,)
    for cut in range(min(len(word), 30) - 1, 0, -1):
        head, tail = word[:cut], word[cut:]
        if is_part(head) and (rest := _parts(tail, False) or _parts(tail.removeprefix("s"), False)):
            return (head, *rest)
    return ()


def says(heading: str, concepts: str) -> bool:
    """Whether any word of the heading stands for one of these concepts."""
    wanted = _concepts(concepts)
    return any(not _LEXICON.get(term, frozenset()).isdisjoint(wanted) for term in terms(heading))


def has_word(heading: str, wanted: str) -> bool:
    """Whether the heading has one of these very words."""
    return not set(wanted.split()).isdisjoint(words(heading))


def says_only(heading: str, concepts: str) -> bool:
    """Whether every word of the heading, fillers aside, stands for one of these concepts."""
    said = [term for term in terms(heading) if term not in words_for("filler")]
    return bool(said) and all(term in words_for(concepts) for term in said)


def is_unknown(heading: str) -> bool:
    """Whether the vocabulary has none of the heading's words, fillers aside."""
    return all(_LEXICON.get(term, {"filler"}) == {"filler"} for term in terms(heading))


class Fit(NamedTuple):
    """How well a heading fits a pattern. The least is the best."""

    unknown_words: bool
    rank: int


@lru_cache(maxsize=16384)
def fit(heading: str, pattern: str) -> Fit | None:
    """None if the heading lacks what the pattern needs, or has a word about something else.

    >>> fit("Onset", "onset"), fit("Onset per mum", "onset"), fit("Onset, roughly", "onset")
    (Fit(unknown_words=False, rank=0), None, Fit(unknown_words=True, rank=0))
    """
    entry = _DATA["patterns"][pattern]
    for rank, needs in enumerate(entry["needs"]):
        if all(says(heading, concept) for concept in needs.split()):
            allowed = words_for(f"filler {needs} {entry.get('may', '')}")
            rest = [term for term in terms(heading) if term not in allowed]
            if not any(term in _LEXICON for term in rest):
                return Fit(bool(rest), rank)
    return None


def is_exactly(heading: str, *patterns: str) -> bool:
    """Whether the heading is known exactly: it fits one of the patterns with every word."""
    return any((found := fit(heading, one)) and not found.unknown_words for one in patterns)


@lru_cache(maxsize=4096)
def kind_of(heading: str) -> Kind:
    """What a column of a table of people holds, or "" if its heading does not say.

    >>> [kind_of(text) for text in ("Pupil no.", "Family name", "family_ID", "Age group", "Shoe")]
    ['id', 'last name', 'group', 'detail', '']
    """
    key, said = plain(heading), set(terms(heading))
    if says(heading, "vaccine immune susceptible"):
        return "immunity"
    is_an_age = key == "alter"  # in German; "alter 1" is a contact
    if (says(heading, "detail") or is_an_age) and key not in names_for("id"):
        return "detail"
    halves = said.difference(
        words_for("person"), ("from", "to", "source", "target", "contact", "a", "b")
    )
    if halves == {"first"} or says(heading, "first_name"):
        return "first name"
    if halves == {"last"} or says(heading, "last_name"):
        return "last name"
    if _names_a_grouping(heading) and not (says(heading, "person") and says(heading, "serial id")):
        return "group"
    if says(heading, "name") and says_only(heading, "name person name_kind"):
        return "name"
    is_id = says_only(heading, "person serial id of_ids") or key in names_for("id")
    return "id" if is_id or heading == "#" else ""


def group_word(heading: str) -> str:
    """The word that names the kind of group: "class" in "School class", "year" in "Year group"."""
    found = [word for word in (plain(heading), *terms(heading)) if word in GROUP_WORDS]
    specific = [word for word in reversed(found) if word not in words_for("group")]
    classes = [word for word in specific if word in words_for("class")]
    return next(iter(classes + specific + found), "")


GROUP_WORDS = (*words_for("grouping"), "role")


def _names_a_grouping(heading: str) -> bool:
    """As "Boarding house" and "Ward no." do, and "Neighborhood connectivity" does not."""
    word, said = group_word(heading), terms(heading)
    after = said[said.index(word) + 1 :] if word in said else ()
    allowed = (*words_for("filler serial id name"), *GROUP_WORDS, "level", "head")
    is_plain = all(one in allowed for one in after)
    return bool(word) and (is_plain or heading.endswith("?") or after[:1] in (("of",), ("at",)))


def names_a_group(cell: str) -> bool:
    """Whether it reads like 4A, Class 4 or Oak Ward, and not like the heading "Class"."""
    is_a_code = re.fullmatch(r"[yp]?\d{1,2}[ ./-]?[a-z]{1,3}", cell, re.IGNORECASE)
    return bool(is_a_code or (group_word(cell) and 1 < len(words(cell)) < 6))


def names_events(heading: str) -> bool:
    """REDCap's events are the rounds of a study, at which nobody meets."""
    other = kind_of(heading) in ("detail", "immunity") or "redcap" in heading.casefold()
    return says(heading, "event") and not other


def measure_of(heading: str) -> Measure:
    """What a column of a table of contacts measures, or "" if its heading does not say.

    >>> [measure_of(text) for text in ("Duration..min.", "min_dist", "diff_dt_onset")]
    ['amount', 'distance', '']
    """
    key = plain(heading)
    if says(heading, "distance"):
        return "distance"
    if says(heading, "chance") or key in names_for("chance"):
        return "chance"
    is_other = says(heading, "no_measure id illness stamp") or "date" in terms(heading)
    is_amount = says(heading, "amount") and key not in ("hour", "minute", "long", "min", "sec")
    return "amount" if key in names_for("amount") or (is_amount and not is_other) else ""


def is_no_measure(heading: str) -> bool:
    """Whether numbers under this heading say nothing about how close a contact is."""
    is_other = says(heading, "no_measure dated serial id illness") or kind_of(heading) == "group"
    return is_other and words(heading)[1:2] != ("of",)


@lru_cache(maxsize=4096)
def is_usual(cell: str) -> bool:
    """Whether a cell reads like a heading, and not like a name or a value.

    >>> is_usual("Date of birth"), is_usual("Friend 2"), is_usual("Ann Ward")
    (True, True, False)
    """
    if plain(cell) in KNOWN:
        return cell not in ("Ida", "Idi", "Vi")  # people, unlike id_a, id_i and v_i
    is_question = cell.endswith("?") and len(words(cell)) > 1
    said = [term for term in terms(cell) if term not in words_for("filler")]
    nouns = (
        term for term in said if not _LEXICON.get(term, frozenset()) <= set(_concepts("valued"))
    )
    is_telling = any(len(term) > 2 or term == "id" or not term.isascii() for term in nouns)
    return is_question or (is_telling and all(term in _LEXICON for term in said))
