"""Files that are really streams, and streams that are really files."""

import subprocess
import sys

import pytest
from support import COMMAND

import planar_monoids as pm


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
@pytest.mark.parametrize("mode", ["a", "w"])
def test_writing_to_the_standard_output_keeps_a_log(name, mode, tmp_path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    write = f"pm.write_diagrams({name!r}, [pm.Diagram.identity(1)], 'list')"
    code = f"import planar_monoids as pm; print('before'); {write}; print('after')"
    with (tmp_path / "log").open(mode) as log:
        print("earlier", file=log, flush=True)
        subprocess.run([sys.executable, "-c", code], stdout=log, cwd=tmp_path, check=True)
    assert (tmp_path / "log").read_text() == "earlier\nbefore\n[[1, -1]]\nafter\n"


@pytest.mark.parametrize(
    "write", [lambda file: pm.write_diagrams(file, []), pm.Table("degree", {1: 1}).to_csv]
)
def test_a_read_only_file_is_kept(write, tmp_path):
    (file := tmp_path / "kept").write_text("precious")
    file.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        write(file)
    assert file.read_text() == "precious"


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-8-sig"])
def test_generators_on_the_standard_input(encoding):
    text = "\r\n".join(map(repr, pm.JonesMonoid(4).generators())).encode(encoding)
    words = [*COMMAND, "count", "--generators", "-"]
    assert subprocess.run(words, input=text, capture_output=True, check=True).stdout == b"12\n"
