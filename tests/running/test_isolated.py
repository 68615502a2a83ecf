"""A call in a forked process leaves no process behind, and loses no result."""

import subprocess
import sys
import time

import psutil
import pytest
from support import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
IMPORTS = "import os, signal, time; from planar_monoids.running.isolated import isolated\n"


def test_the_child_dies_with_its_parent():
    code = IMPORTS + "isolated(lambda: [print(os.getpid(), flush=True), time.sleep(600)], (), '')"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.monotonic() + 60
    with pytest.raises(psutil.NoSuchProcess):
        while child.status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                child.kill()
                pytest.fail("the child outlived its parent")
            time.sleep(0.01)
        raise psutil.NoSuchProcess(child.pid)


def test_a_result_arrives_where_sigchld_is_ignored():
    code = "signal.signal(signal.SIGCHLD, signal.SIG_IGN); print(isolated(pow, (2, 5), ''))"
    assert python(IMPORTS + code) == "32\n"


@pytest.mark.slow
def test_a_long_reduction_ends_when_flint_has_threads():
    pytest.importorskip("flint")
    code = """
import flint, signal, numpy as np
from planar_monoids.algebras.linear import integer_rank
signal.alarm(120)
flint.ctx.threads = 2
print(integer_rank(np.tri(1500, dtype=np.int64)[::-1], 2**31 - 1), flint.ctx.threads)
"""
    assert python(code) == "1500 2\n"
