"""Finding a network's people and communities from what someone typed."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from plci_core.network.network import Network

_TITLE = re.compile(r"^(mr|mrs|ms|miss|mx|dr|sr|sra|herr|frau|mme)\.? +", re.IGNORECASE)
# A roster numbers people of one name: Ann Lee, Ann Lee (2).
_NAMESAKE = re.compile(r"(?<=\D) \(\d{1,2}\)$")
_NAME_AND_ID = re.compile(r"(?P<name>.+) \((?P<id>[^()]+)\)")
_GROUP_NOUNS = ("class", "klasse", "classe", "ward", "wing")
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "", "‘": "", "'": ""}
)

Index = dict[str, list[int]]


class PeopleFinder:
    """Finds people by id or by name, ignoring accents, letter case, titles and the names' order.

    >>> network = Network.of(["Zoë Lee", "Bo Ray", "Bo Ray (2)"], [0, 0, 1], ["4A", "4B"])
    >>> finder = PeopleFinder(network)
    >>> finder.find("LEE, Zoe"), finder.find("Bo Ray"), finder.find("Bo Ray", "Class 4b")
    ([0], [1, 2], [2])
    """

    def __init__(self, network: Network) -> None:
        self._network = network

    def find(self, text: str, group: str = "") -> list[int]:
        """Return the positions of everyone whom the text may mean: none, one, or namesakes.

        `group` tells namesakes apart. A shortened name, such as "Ann L.", is tried last, and only
        among the people of that group.
        """
        return self.find_in_full(text, group) or self._in_group(self._by_short_name(text), group)

    def find_in_full(self, text: str, group: str = "") -> list[int]:
        """As `find`, for a whole id or a whole name only."""
        found = self._by_id_or_name(text.strip())
        return self._in_group(found, group) or found

    def find_community(self, text: str) -> str | None:
        """Return the name of the community that the text means: 4A for "Class 4a" or "4 A"."""
        names = self._network.community_names
        if text in names:
            return text
        found = self._communities.get(self._community_key(text), [])
        return names[found[0]] if len(found) == 1 else None

    def _by_id_or_name(self, text: str) -> list[int]:
        named = self._names.get(_name_key(text), [])
        if (at := self._ids.get(text)) is not None:
            namesakes = [one for one in named if _NAMESAKE.sub("", self._id_of(one)) == text]
            return namesakes or [at]
        if both := _NAME_AND_ID.fullmatch(text):
            at = self._ids.get(both["id"])
            if at is not None and at in self._names.get(_name_key(both["name"]), []):
                return [at]
        return named or self._names.get(_name_key(_TITLE.sub("", text)), [])

    def _by_short_name(self, text: str) -> list[int]:
        text = _TITLE.sub("", text.strip())
        return self._short_names.get(_name_key(text)) or self._short_names.get(_respelled(text), [])

    def _in_group(self, people: list[int], group: str) -> list[int]:
        network, name = self._network, self.find_community(group) if group else None
        if name is None:
            return people
        return [
            at
            for at in people
            if name == network.community_names[network.community[at]]
            or name in network.record_of(at).works_in
        ]

    def _id_of(self, person: int) -> str:
        return str(self._network.ids[person])

    def _community_key(self, text: str) -> str:
        words = _words(re.sub(r"\.0$", "", text))
        nouns = (self._network.noun.one, *_GROUP_NOUNS)
        return "".join([word for word in words if word not in nouns] or words) or text

    @cached_property
    def _ids(self) -> dict[str, int]:
        return {person: at for at, person in enumerate(self._network.ids.tolist())}

    @cached_property
    def _communities(self) -> Index:
        names = self._network.community_names
        return _index(len(names), lambda at: [self._community_key(names[at])])

    def _spellings(self, person: int) -> set[str]:
        id, name = self._id_of(person), self._network.record_of(person).name
        whole = {id, _NAMESAKE.sub("", id), name} - {""}
        return whole | {_TITLE.sub("", one) for one in whole}

    @cached_property
    def _names(self) -> Index:
        return _index(self._network.people, lambda at: map(_name_key, self._spellings(at)))

    @cached_property
    def _short_names(self) -> Index:
        return _index(
            self._network.people,
            lambda at: (short for name in self._spellings(at) for short in _shortened(name)),
        )


def _index(count: int, keys_of: Callable[[int], Iterable[str]]) -> Index:
    found = defaultdict(list)
    for at in range(count):
        for key in set(keys_of(at)) - {""}:
            found[key].append(at)
    return dict(found)


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN_LETTERS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", bare)


def _name_key(text: str) -> str:
    """The same for "Lee, Ann" and "Ann Lee". In a code the order matters: 1-2 is not 2-1."""
    if any(map(str.isdigit, text)):
        code = unicodedata.normalize("NFKC", text).casefold().rstrip("? ")
        return " ".join(code.split()).removesuffix(".0")
    words = _words(text)
    if words and unicodedata.east_asian_width(words[0][0]) == "W":  # written with or without spaces
        return "".join(words)
    return " ".join(sorted(words))


def _respelled(text: str) -> str:
    """The same for Müller and Mueller, and for a number with and without its leading zeros."""
    return "~" + re.sub(r"(?<=[aou])e|^0+", "", _name_key(text))


def _shortened(name: str) -> list[str]:
    """The keys of a name without its middle names, or with an initial for one half."""
    last, comma, first = name.partition(",")
    words = _words(f"{first} {last}" if comma else name)
    if len(words) < 2 or any(map(str.isdigit, name)):
        return [_respelled(name)]
    first, last = words[0], words[-1]
    ways = (f"{first} {last}", f"{first} {last[0]}", f"{first[0]} {last}")
    return [_respelled(name), *map(_name_key, ways)]
