"""Runs a Python program again and again, each time in a fork that has its modules loaded already.

Each line of stdin is a request, as JSON, and gets a line with the child's wait status, its CPU time
and its peak memory. It exits at once if the program is not one that a fork would run faithfully.
"""

import ast
import atexit
import json
import os
import resource
import signal
import sys
import types

# These start no process, catch no signal, and keep no state that two runs must not share.
MODULES = """__future__ abc array atexit bisect cmath collections copy dataclasses datetime decimal enum
fractions functools gc heapq io itertools math numbers operator os pprint queue random re statistics
string struct sys threading time types typing""".split()


def load(script: str) -> types.CodeType:
    with open(script, "rb") as file:
        tree = ast.parse(file.read(), script)
    names: list = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names.append(node.module or "")
    beside = {name.split(".")[0] for name in os.listdir(os.path.dirname(script) or ".")}
    for name in names:
        if name.split(".")[0] not in MODULES or name.split(".")[0] in beside:
            sys.exit()
        __import__(name)
    return compile(tree, script, "exec")


def run(code: types.CodeType) -> int:
    """As the interpreter does it, but without taking every module apart at the end."""
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = code.co_filename
    status = 0
    try:
        exec(code, main.__dict__)
    except SystemExit as end:
        status = end.code or 0
        if not isinstance(status, int):
            print(status, file=sys.stderr)
            status = 1
    except BaseException as error:
        sys.excepthook(type(error), error, error.with_traceback(error.__traceback__.tb_next).__traceback__)
        status = 1
    if "threading" in sys.modules:
        sys.modules["threading"]._shutdown()
    atexit._run_exitfuncs()
    # A file that the program has left open is written out when its last name goes.
    main.__dict__.clear()
    for stream in (sys.stdout, sys.stderr, sys.__stdout__):
        if not getattr(stream, "closed", False):
            stream.flush()
    return status


def serve(script: str) -> None:
    sys.path.insert(0, os.path.dirname(os.path.realpath(script)))
    code = load(script)
    requests, replies = os.fdopen(os.dup(0)), os.dup(1)
    for line in requests:
        request = json.loads(line)
        child = os.fork()
        if child == 0:
            try:
                for stream, path in enumerate(request["streams"]):
                    os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT if stream else os.O_RDONLY, 0o600), stream)
                os.closerange(3, replies + 4)
                resource.setrlimit(resource.RLIMIT_FSIZE, (request["bytes"], request["bytes"]))
                signal.setitimer(signal.ITIMER_PROF, request["seconds"])
                signal.setitimer(signal.ITIMER_REAL, request["wall_seconds"])
                sys.argv[:] = [script] + request["words"]
                os._exit(run(code) & 255)
            finally:
                os.kill(os.getpid(), signal.SIGKILL)
        _, status, used = os.wait4(child, 0)
        os.write(replies, json.dumps([status, used.ru_utime + used.ru_stime, used.ru_maxrss]).encode() + b"\n")


serve(sys.argv[1])
