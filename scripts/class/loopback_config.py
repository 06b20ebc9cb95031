# The manual's configuration, and then only what a trial on loopback needs.
import json
from pathlib import Path

c = get_config()
trial = json.loads(Path("trial.json").read_text())
load_subconfig(trial["manual"])

public, hub, proxy = (f"http://127.0.0.1:{port}" for port in trial["hubPorts"])
c.JupyterHub.bind_url = public
c.JupyterHub.hub_bind_url = hub
c.ConfigurableHTTPProxy.api_url = proxy
c.Spawner.pre_spawn_hook = lambda spawner: setattr(spawner, "port", trial["serverPorts"][spawner.user.name])
c.Spawner.environment = {**c.Spawner.environment, **trial["environment"]}

# The script starts the servers, and gets a token for each student.
c.JupyterHub.services = [{"name": "class", "api_token": trial["token"]}]
c.JupyterHub.load_roles = [
    {"name": "class", "services": ["class"], "scopes": ["admin:users", "admin:servers", "tokens"]}
]

if trial["prover"] == "embedded":
    # As the manual advises: its threads reserve stacks that count as data.
    c.Spawner.cmd = [f"--data={8 * 1024**3}" if word.startswith("--data") else word for word in c.Spawner.cmd]

if "group" in trial:
    c.Authenticator.allowed_groups = {trial["group"]}
else:
    # All servers share one account, so nobody logs in, and a limit for each student would hit the whole class.
    c.JupyterHub.authenticator_class = "null"
    del c.Authenticator["allowed_groups"]
    c.JupyterHub.spawner_class = "simple"
    c.SimpleLocalProcessSpawner.home_dir_template = trial["homes"] + "/{username}"
    c.Spawner.cmd = [word for word in c.Spawner.cmd if not word.startswith("--nproc")]
    c.Spawner.args = [*c.Spawner.args, "--allow-root"]
