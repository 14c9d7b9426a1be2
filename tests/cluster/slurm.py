"""A Slurm cluster of one node, with all of its files in one folder."""
import contextlib
import os
import subprocess
import tempfile
import time
from pathlib import Path

SECOND_ADDRESS = ["127.0.0.2/8", "dev", "lo"]
CONFIGURATION = """
ClusterName=fnls
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost CPUs={cores} RealMemory=4000
PartitionName=all Nodes=localhost Default=YES DefMemPerCPU=1
"""


def is_idle():
    return subprocess.run(["sinfo", "--noheader", "--format=%T"], capture_output=True,
                          text=True).stdout == "idle\n"


@contextlib.contextmanager
def one_node_cluster():
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder.chmod(0o755)  # munged refuses a socket that not everybody can reach
        log = stack.enter_context(open(folder / "log", "a"))
        daemons = []

        def start(*words):
            daemons.append(subprocess.Popen(words, cwd=folder, stdout=log, stderr=log))
            stack.callback(daemons[-1].wait)
            stack.callback(daemons[-1].terminate)

        def wait_until(ready):
            deadline = time.monotonic() + 200
            while not ready():
                if time.monotonic() > deadline or any(d.poll() is not None for d in daemons):
                    raise RuntimeError("Slurm did not start:\n" + (folder / "log").read_text())
                time.sleep(0.1)

        # getaddrinfo, as Slurm calls it, takes a machine with 127.0.0.1 alone for one without IPv4.
        # Open MPI, in turn, finds no network while the loopback has two addresses.
        subprocess.run(["ip", "address", "add", *SECOND_ADDRESS], check=True)
        stack.callback(subprocess.run, ["ip", "address", "delete", *SECOND_ADDRESS], check=True)
        (folder / "slurm.conf").write_text(
            CONFIGURATION.format(folder=folder, cores=len(os.sched_getaffinity(0))))
        os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
        subprocess.run(["/usr/sbin/mungekey", f"--keyfile={folder}/munge.key"], check=True)
        start("/usr/sbin/munged", "--foreground", f"--socket={folder}/munge.socket",
              *(f"--{kind}-file={folder}/munge.{kind}" for kind in ["key", "pid", "seed"]))
        wait_until((folder / "munge.socket").exists)
        start("/usr/sbin/slurmctld", "-D")
        start("/usr/sbin/slurmd", "-D")
        wait_until(is_idle)
        yield
