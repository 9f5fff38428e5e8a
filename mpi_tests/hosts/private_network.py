"""Hosts on one machine: network namespaces on a bridge that has no way out."""

import contextlib
import errno
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

# Stands in for ssh. Every host has its own name, and only the first sees the run's folder.
AGENT = """\
#!/bin/sh
host=${{1##*.}}
shift
exec ip netns exec {prefix}$host unshare --uts --mount sh -c \\
  "hostname host$host && mount -t tmpfs none '{folder}' && cd '{folder}' && $*"
"""


def what_is_missing() -> str | None:
    for tool in "ip", "unshare", "vde_switch", "wirefilter":
        if not shutil.which(tool):
            return tool
    trial = ["unshare", "--net", "--uts", "--mount", "ip", "tuntap", "add", "mode", "tap"]
    if subprocess.run(trial, capture_output=True).returncode != 0:
        return "the right to make namespaces and tap devices"
    return None


class Network:
    """Hosts count from 1, and host N runs rank N - 1."""

    def __init__(self, stack: contextlib.ExitStack, hosts: int, delay_ms: float) -> None:
        self.stack = stack
        self.hosts = range(1, hosts + 1)
        self.files = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self.prefix = f"mtsp-{self.files.name}-"
        self.agent = self.files / "agent"
        self.agent.write_text(AGENT.format(prefix=self.prefix, folder=Path.cwd()))
        self.agent.chmod(0o755)
        self.add_namespace("switch")
        self.ip("switch", "link add lan up type bridge")
        for host in self.hosts:
            self.add_namespace(host)
            self.ip("switch", f"link add port{host} up type veth peer name eth0 "
                              f"netns {self.prefix}{host}")
            self.ip(host, f"address add {self.address(host)}/24 dev eth0", "link set eth0 up",
                    "link set lo up")
            if delay_ms > 0 and host > 1:
                self.attach_with_delay(host, delay_ms)
            else:
                self.ip("switch", f"link set port{host} master lan")

    @staticmethod
    def address(host: int) -> str:
        return f"10.77.0.{host}"

    def ip(self, place: int | str, *commands: str) -> None:
        for command in commands:
            subprocess.run(["ip", "-n", f"{self.prefix}{place}", *command.split()], check=True)

    def add_namespace(self, place: int | str) -> None:
        name = f"{self.prefix}{place}"
        subprocess.run(["ip", "netns", "add", name], check=True)
        self.stack.callback(subprocess.check_call, ["ip", "netns", "delete", name])
        self.stack.callback(self.kill_all_on, place)

    def attach_with_delay(self, host: int, delay_ms: float) -> None:
        """Through VDE, since a kernel may lack netem. Each direction is delayed."""
        self.ip("switch", f"tuntap add near{host} mode tap", f"tuntap add far{host} mode tap",
                f"link add stub{host} up type bridge", f"link set port{host} master stub{host}",
                f"link set near{host} up master stub{host}", f"link set far{host} up master lan")
        hub = self.files / f"hub{host}"
        self.serve("vde_switch", "--hub", "--tap", f"near{host}", "--sock", str(hub))
        deadline = time.monotonic() + 60
        while not (hub / "ctl").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        self.serve("wirefilter", "-v", f"{hub}:tap://far{host}", "-d", str(delay_ms))

    def serve(self, *words: str) -> None:
        # They run for as long as their standard input is open.
        server = subprocess.Popen(["ip", "netns", "exec", f"{self.prefix}switch", *words],
                                  stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
        self.stack.enter_context(server)
        self.stack.callback(server.kill)

    def set_link(self, host: int, up: bool) -> None:
        self.ip("switch", f"link set port{host} {'up' if up else 'down'}")

    def reaches(self, source: int, target: int) -> bool:
        """Nothing listens on the discard port, so a refusal is the target's answer."""
        knock = ("import socket, sys; "
                 f"sys.exit(socket.socket().connect_ex(('{self.address(target)}', 9)))")
        words = ["ip", "netns", "exec", f"{self.prefix}{source}", sys.executable, "-c", knock]
        return subprocess.run(words, timeout=60).returncode == errno.ECONNREFUSED

    def kill_all_on(self, place: int | str) -> None:
        listed = subprocess.check_output(["ip", "netns", "pids", f"{self.prefix}{place}"])
        for process in listed.split():
            with contextlib.suppress(ProcessLookupError):
                os.kill(int(process), signal.SIGKILL)

    def mpirun(self, ranks: int) -> list[str]:
        """The words that start `ranks` of a program, dealt out to the hosts in turn."""
        hosts = [self.address(host) for host in self.hosts[:ranks]]
        settings = {"plm_rsh_agent": str(self.agent), "plm_rsh_no_tree_spawn": "1",
                    "oob_tcp_if_include": "eth0", "btl_tcp_if_include": "eth0", "pml": "ob1",
                    "btl": "self,tcp"}
        return ["ip", "netns", "exec", f"{self.prefix}1", "unshare", "--uts", "sh", "-c",
                'hostname host1 && exec "$@"', "sh", "mpirun", "--allow-run-as-root",
                *(word for setting in settings.items() for word in ("--mca", *setting)),
                "--bind-to", "none", "--map-by", "node", "--oversubscribe", "-n", str(ranks),
                "--host", ",".join(hosts)]


@contextlib.contextmanager
def private_network(hosts: int, delay_ms: float = 0) -> Iterator[Network]:
    """The current folder is seen by the first host alone."""
    with contextlib.ExitStack() as stack:
        yield Network(stack, hosts, delay_ms)
