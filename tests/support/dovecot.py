"""Debian's Dovecot, with a configuration of its own, on loopback."""

import grp
import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from imapclient import IMAPClient

from tests.support.servers import eventually

PASSWORD = "made-up-password"
_CONFIG = """
base_dir = {folder}/run
state_dir = {folder}/state
log_path = {folder}/log
protocols = imap
listen = 127.0.0.1
ssl_cert = <{folder}/cert.pem
ssl_key = <{folder}/key.pem
auth_failure_delay = 0
default_login_user = {user}
default_internal_user = {user}
default_internal_group = {group}
first_valid_uid = 1
mail_location = maildir:{folder}/mail
mail_fsync = never
passdb {{
  driver = static
  args = password={password}
}}
userdb {{
  driver = static
  args = uid={user} gid={group} home={folder}/mail
}}
service anvil {{
  chroot =
  unix_listener anvil-auth-penalty {{
    mode = 0
  }}
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = {port}
  }}
  inet_listener imaps {{
    port = {tls_port}
  }}
}}
"""


class Dovecot:
    def __enter__(self):
        self.program = shutil.which("dovecot", path=f"{os.environ['PATH']}:/usr/sbin")
        if self.program is None:
            pytest.skip("install Dovecot to test mailboxes (on Debian: apt install dovecot-imapd)")
        # Not under pytest's folder, which the user that Dovecot becomes cannot enter.
        self.folder = folder = Path(tempfile.mkdtemp(prefix="toneout-imap-"))
        folder.chmod(0o755)
        user = pwd.getpwuid(os.getuid()) if os.getuid() else pwd.getpwnam("nobody")
        (folder / "mail").mkdir()
        os.chown(folder / "mail", user.pw_uid, user.pw_gid)
        certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
        certificate += " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
        subprocess.run(
            ["openssl", *certificate.split()], cwd=folder, check=True, capture_output=True
        )
        with ExitStack() as stack:
            free = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(2)]
            self.port, self.tls_port = (each.getsockname()[1] for each in free)
        names = {"user": user.pw_name, "group": grp.getgrgid(user.pw_gid).gr_name}
        (folder / "conf").write_text(_CONFIG.format(**vars(self), **names, password=PASSWORD))
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self):
        command = [self.program, "-F", "-c", self.folder / "conf"]
        self.process = subprocess.Popen(command, start_new_session=True)

        def listens():
            assert self.process.poll() is None, "Dovecot did not start"
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return True

        eventually(listens)

    def stop(self):
        """Its own process group, so that open connections end too."""
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            (self.folder / "run/master.pid").unlink(missing_ok=True)

    def client(self):
        client = IMAPClient("127.0.0.1", self.port, ssl=False, timeout=60)
        client.login("calls", PASSWORD)
        return client

    def deliver(self, *mails, folder="INBOX", **options):
        with self.client() as client:
            for mail in mails:
                client.append(folder, bytes(mail), **options)

    def mailboxes_file(self, **changes):
        """A file for TONEOUT_MAILBOXES_FILE. None leaves a key out."""
        keys = {"jurisdiction": "rogers", "host": "127.0.0.1", "port": self.tls_port}
        keys |= {"ca_file": str(self.folder / "cert.pem"), "every_seconds": 0.1}
        keys |= {"username": "calls", "password": PASSWORD, "senders": ["cad@county.example"]}
        lines = (
            f"{key} = {value!r}" for key, value in (keys | changes).items() if value is not None
        )
        (path := self.folder / "mailboxes.toml").write_text("\n".join(["[[mailbox]]", *lines]))
        return path
