"""The user's stored settings, and the texts that they have typed."""

from secrets import token_hex

from tutor.support.options import DECIMALS, NOTATION_NAMES, Decimals, NotationName
from tutor.support.userdata import Data, UserFile

_DRAFTS_KEPT = 30


class Settings(UserFile):
    NAME = "settings"

    def is_sound(self, data: Data) -> bool:
        return all(isinstance(value, str) for value in data.values())

    @property
    def notation(self) -> NotationName | None:
        return next((name for name in NOTATION_NAMES if name == self.data.get("notation")), None)

    @property
    def decimals(self) -> Decimals | None:
        return next((name for name in DECIMALS if name == self.data.get("decimals")), None)

    def remember(self, key: str, value: str) -> None:
        if self.data.get(key) != value:
            self.update(lambda data: data.update({key: value}))


class Drafts(UserFile):
    """The texts typed in the editor, the latest last."""

    NAME = "drafts"

    def is_sound(self, data: Data) -> bool:
        return all(isinstance(value, str) for value in data.values())

    @property
    def texts(self) -> list[str]:
        """The stored texts, the latest first."""
        return list(dict.fromkeys(reversed(self.data.values())))

    def new_key(self) -> str:
        return token_hex(6)

    def keep(self, key: str, text: str) -> None:
        def change(data: Data) -> None:
            for old in [k for k, kept in data.items() if k == key or kept == text]:
                del data[old]
            data[key] = text
            for old in list(data)[:-_DRAFTS_KEPT]:
                del data[old]

        if text.strip() and self.data.get(key) != text:
            self.update(change)
