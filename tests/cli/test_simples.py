"""The command for simple dimensions."""

import subprocess

from support import COMMAND


def test_the_command():
    def run(words):
        done = subprocess.run(
            [*COMMAND, "simples", *words.split()], capture_output=True, text=True, check=False
        )
        return done.returncode, (done.stdout + done.stderr).splitlines()[-1].split()

    assert run("jones 9 --parameter 2*cos(pi/3)") == (
        0,
        ["9", "0", "1", "0", "41", "0", "27", "0", "7", "0", "1"],
    )
    assert run("motzkin 1 --parameter=-1/2 --path 3 --characteristic 3 --format csv") == (
        0,
        ["1,1,1"],
    )
    assert run("jones 9 --parameter 1 --method matrix") == run("jones 9 --parameter 1")
    assert run("brauer 0..3 --parameter 1 --characteristic 3") == (0, ["3", "3", "(3,)", "1"])
    assert run("partial-jones 3 --parameter 1 --format csv") == (0, ["3,3,0,1"])
    assert run("annular-jones 3 --parameter 1 --format csv") == (0, ["3,3,2,1"])
    assert run("annular-jones 3 --characteristic 2")[0] == 2
