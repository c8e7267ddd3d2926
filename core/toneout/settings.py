"""Settings, read from `TONEOUT_*` environment variables."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


class SettingError(Exception):
    pass


@dataclass(frozen=True)
class Settings:
    database_url: str = "sqlite:///toneout.db"
    #: None runs every installed plugin.
    jurisdictions: tuple[str, ...] | None = None
    cors_origins: tuple[str, ...] = ()
    #: Where crews' phones reach this server. `toneout serve` falls back on its own address.
    public_url: str | None = None
    allow_private_webhooks: bool = False
    #: For each token and worker. 0 is no limit.
    requests_per_minute: int = 60_000
    #: Each folder in it is a plan.
    plans_dir: Path | None = None
    #: For all the calls of one hook in one operation. 0 is no limit.
    hook_seconds: float = 5.0
    #: For one decision. 0 is no limit.
    solver_seconds: float = 5.0
    #: Turns single sign-on on.
    oidc_file: Path | None = None
    oidc_client_secret: str | None = field(default=None, repr=False)
    #: Lists the mailboxes that calls from CAD are read from.
    mailboxes_file: Path | None = None

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        def value(name: str) -> str:
            return environment.get(f"TONEOUT_{name}", "").strip()

        def listed(name: str) -> tuple[str, ...]:
            return tuple(value(name).replace(",", " ").split())

        def seconds(name: str, default: float) -> float:
            given = value(name) or str(default)
            if not re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?|\.[0-9]+", given):
                raise SettingError(f"TONEOUT_{name} is {given!r}. Give a number, such as 5 or 0.5.")
            return float(given)

        rate = value("REQUESTS_PER_MINUTE") or str(cls.requests_per_minute)
        if not rate.isdecimal():
            raise SettingError(f"TONEOUT_REQUESTS_PER_MINUTE is {rate!r}. Give a whole number.")
        private = value("ALLOW_PRIVATE_WEBHOOKS").lower()
        if private not in ("", "0", "false", "no", "1", "true", "yes"):
            raise SettingError(f"TONEOUT_ALLOW_PRIVATE_WEBHOOKS is {private!r}. Give 1 or 0.")
        public_url = value("PUBLIC_URL").rstrip("/")
        if public_url and not public_url.startswith(("http://", "https://")):
            raise SettingError("TONEOUT_PUBLIC_URL must begin with https:// or http://.")
        return cls(
            database_url=value("DATABASE_URL") or cls.database_url,
            jurisdictions=listed("JURISDICTIONS") or None,
            cors_origins=tuple(origin.rstrip("/") for origin in listed("CORS_ORIGINS")),
            public_url=public_url or None,
            allow_private_webhooks=private in ("1", "true", "yes"),
            requests_per_minute=int(rate),
            oidc_file=Path(value("OIDC_FILE")) if value("OIDC_FILE") else None,
            oidc_client_secret=value("OIDC_CLIENT_SECRET") or None,
            mailboxes_file=Path(value("MAILBOXES_FILE")) if value("MAILBOXES_FILE") else None,
            hook_seconds=seconds("HOOK_SECONDS", cls.hook_seconds),
            solver_seconds=seconds("SOLVER_SECONDS", cls.solver_seconds),
            plans_dir=Path(value("PLANS_DIR")) if value("PLANS_DIR") else None,
        )
