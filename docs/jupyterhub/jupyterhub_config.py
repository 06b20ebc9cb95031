# A course on one machine, where every student has a Unix account.
from pathlib import Path

c = get_config()

# Passwords pass through here, so put a web server with TLS in front.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.Authenticator.allowed_groups = {"students"}

c.Spawner.environment = {"HANDOUT": "/srv/handout/notebooks"}
c.Spawner.default_url = "/lab/tree/course"
# A whole class may log in at once.
c.Spawner.http_timeout = 300

c.Spawner.cmd = [
    "prlimit",
    f"--data={2 * 1024**3}",  # bytes, for each process
    "--nproc=512",  # processes and threads, for each student
    str(Path(__file__).with_name("start-server")),
]
c.Spawner.args = [
    "--MappingKernelManager.default_kernel_name=rocqbook",
    # Over TCP, any account on the machine could listen to a kernel's outputs.
    "--KernelManager.transport=ipc",
    # Stop a kernel after an hour's silence, even in an open tab or an endless tactic.
    "--MappingKernelManager.cull_idle_timeout=3600",
    "--MappingKernelManager.cull_connected=True",
    "--MappingKernelManager.cull_busy=True",
    # Stop a server that has had no kernel and no request for half an hour.
    "--ServerApp.shutdown_no_activity_timeout=1800",
]
