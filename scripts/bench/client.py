"""Launches a kernel by its name, as Jupyter does, and runs the cells on standard input, one JSON object a line.

It answers each with its status, its outputs and its time. The first cell's time counts from before the launch.
"""

import json
import sys
from time import perf_counter

import zmq
from jupyter_client import KernelManager

PATIENCE_S = 120

manager = KernelManager(kernel_name=sys.argv[1])
poller = zmq.Poller()


def receive(since, wait_ms=1000):
    if not manager.is_alive() or perf_counter() - since > PATIENCE_S:
        sys.exit("The kernel died, or gave no answer.")
    return [(socket, manager.session.recv(socket)[1]) for socket, _ in poller.poll(wait_ms)]


def launch():
    """Not `wait_for_ready`, whose fixed pauses would count as the kernel's."""
    begun = perf_counter()
    manager.start_kernel(stdout=sys.stderr)
    shell, iopub = manager.connect_shell(), manager.connect_iopub()
    for socket in shell, iopub:
        poller.register(socket, zmq.POLLIN)
    # Outputs are lost until the subscription holds, so it asks until both channels have answered.
    heard = set()
    manager.session.send(shell, "kernel_info_request", {})
    while len(heard) < 2:
        heard.update(socket for socket, _ in receive(begun, 5))
        if heard == {shell}:
            manager.session.send(shell, "kernel_info_request", {})
    return shell, iopub


def execute(shell, cell):
    begun = perf_counter()
    content = dict(code=cell["code"], silent=False, store_history=True, user_expressions={}, allow_stdin=False)
    request = manager.session.send(shell, "execute_request", content, metadata={"cellId": cell["id"]})
    status, idle, texts = None, False, []
    while status is None or not idle:
        for _, message in receive(begun):
            if message["parent_header"].get("msg_id") != request["msg_id"]:
                continue
            kind, body = message["msg_type"], message["content"]
            if kind == "execute_reply":
                status = body["status"]
            elif kind == "status":
                idle = body["execution_state"] == "idle"
            elif kind in ("execute_result", "display_data"):
                texts.append(body["data"]["text/plain"])
            elif kind in ("stream", "error"):
                texts.append(body.get("text") or body.get("evalue", ""))
    return {"status": status, "text": "\n".join(texts)}


sockets = None
print("ready", flush=True)
try:
    for line in sys.stdin:
        begun = perf_counter()
        sockets = sockets or launch()
        answer = execute(sockets[0], json.loads(line))
        print(json.dumps({**answer, "seconds": perf_counter() - begun, "pid": manager.provisioner.pid}), flush=True)
finally:
    if manager.has_kernel:
        manager.shutdown_kernel()
