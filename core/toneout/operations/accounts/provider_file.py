"""The file that names a single sign-on provider, and gives its groups their roles and scopes."""

import tomllib
from pathlib import Path
from typing import Annotated, TypeVar
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from toneout.settings import SettingError
from toneout.store.states import Role

Text = Annotated[str, Field(min_length=1)]
#: An empty list is refused, because leaving the list out means every one.
Names = Annotated[
    tuple[Text, ...],
    Field(min_length=1),
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
]


def is_loopback(url: str) -> bool:
    return urlsplit(url).hostname in ("localhost", "127.0.0.1", "::1")


def _issuer(url: str) -> str:
    if not (url.startswith("https://") or (url.startswith("http://") and is_loopback(url))):
        raise ValueError("it must begin with https://")
    return url


class Section(BaseModel):
    # A misspelt `jurisdictions` must not be taken for every jurisdiction.
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)


S = TypeVar("S", bound=Section)


class Group(Section):
    #: A name copied from a web page may have no-break spaces.
    name: Annotated[Text, AfterValidator(lambda name: name.replace("\xa0", " "))]
    role: Annotated[Role, BeforeValidator(lambda value: str(value).strip().lower())]
    jurisdictions: Names = ()
    agencies: Names = ()
    offices: Names = ()


class Provider(Section):
    name: Text = "single sign-on"
    issuer: Annotated[str, AfterValidator(_issuer)]
    client_id: Text
    #: Asked for as well as `openid` and `profile`.
    scopes: Names = ()
    groups_claim: Text = "groups"
    group: tuple[Group, ...] = Field(min_length=1)


def read_provider(path: Path) -> Provider:
    return read_settings_file(path, "TONEOUT_OIDC_FILE", Provider, Group)


def read_settings_file(path: Path, setting: str, whole: type[S], table: type[Section]) -> S:
    """`table` is the one sort of table that the file has. No error repeats a value."""
    try:
        return whole.model_validate(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except OSError as error:
        problem = f"it cannot be read: {error.strerror}. Check {setting}."
    except UnicodeDecodeError:
        problem = "it is not in UTF-8. Save it again as UTF-8."
    except tomllib.TOMLDecodeError as error:
        problem = f"it is not valid TOML: {error}."
    except ValidationError as error:
        # An unknown key comes first, because it explains a missing one.
        first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        where = " ".join(str(part + 1 if isinstance(part, int) else part) for part in first["loc"])
        why = first.get("ctx", {}).get("error") or first["msg"]
        if first["type"] == "extra_forbidden":
            keys = (table if len(first["loc"]) > 1 else whole).model_fields
            why = f"there is no such key here. The keys are {', '.join(keys)}"
        problem = f"{where}: {why}."
    raise SettingError(f"{path}: {problem}")
