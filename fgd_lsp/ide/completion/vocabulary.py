"""Which words of the language suit the editors that a file is written for."""

from itertools import islice
from typing import NamedTuple

from fgd_lsp.language.detection import signs_of
from fgd_lsp.language.editors import only
from fgd_lsp.language.effects import FAILURE, Support
from fgd_lsp.model.scope import Scope

_COMMON_EDITORS = only("trenchbroom", "jack", "hammer", "hammer-csgo")
# With signs of its dialect in fewer declarations, a file may yet turn out to be for another editor.
_CONVINCING_SIGNS = 10
FOREIGN = 10  # The rank of what only another editor knows.


class Vocabulary(NamedTuple):
    editors: frozenset[str]
    is_guess: bool

    @staticmethod
    def of(scope: Scope) -> "Vocabulary":
        editors = frozenset(editor.name for editor in scope.editors)
        if not scope.is_detected:
            return Vocabulary(editors, False)
        telling = (symbol for symbol in scope.symbols if signs_of(symbol.node))
        return Vocabulary(editors, not any(islice(telling, _CONVINCING_SIGNS - 1, None)))

    def rank(self, known_to: frozenset[str], support: Support | None = None) -> int | None:
        """None for a word that is not to be offered.

        With `support`, it is enough that one editor knows the word and the others put up with it.
        """
        if self.editors <= known_to or (
            self.editors & known_to and support and self.loads(support)
        ):
            return 0
        return FOREIGN if self.is_guess and known_to & _COMMON_EDITORS else None

    def loads(self, support: Support) -> bool:
        return all(support[name].level < FAILURE for name in self.editors)

    def has(self, name: str) -> bool:
        return name in self.editors
