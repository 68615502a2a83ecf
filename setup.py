"""What depends on the system: the optional C++ modules, and FLINT. The rest is in setup.cfg."""

import configparser
import os
import platform
import struct
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from pathlib import Path

import nanobind
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

NANOBIND = Path(nanobind.source_dir()).parent
RUNTIME = str(NANOBIND / "src" / "nb_combined.cpp")
FLAGS = ["-std=c++17", "-g0", "-pthread", "-fvisibility=hidden"]
#: These come last, so they can override the others, as the build with sanitizers does.
EXTRA = os.environ.get("PLANAR_MONOIDS_CXXFLAGS", "").split()


def version_of(text):
    return tuple(int(part) for part in str(text).split(".")[:2] if part.isdigit())


def raise_macos_target():
    """nanobind needs 10.14, and Python's own target is often 10.9."""
    name = "MACOSX_DEPLOYMENT_TARGET"
    target = os.environ.get(name) or sysconfig.get_config_var(name) or "0"
    os.environ[name] = max(str(target), "10.14", key=version_of)


def flint_has_a_wheel():
    """No marker can tell musl from glibc, or a 32-bit Python on a 64-bit system."""
    system = sysconfig.get_platform()
    # Its one wheel for all later versions of CPython does not serve those without the GIL.
    is_unserved = sysconfig.get_config_var("Py_GIL_DISABLED") and sys.version_info >= (3, 15)
    if sys.implementation.name != "cpython" or struct.calcsize("P") != 8 or is_unserved:
        return False
    if least := {"linux-x86_64": (2, 17), "linux-aarch64": (2, 27)}.get(system):
        library, version = platform.libc_ver()
        return library == "glibc" and version_of(version) >= least
    return system.startswith(("macosx", "win-"))


def requirements():
    metadata = configparser.ConfigParser()
    metadata.read("setup.cfg", "utf-8")
    required = metadata["options"]["install_requires"].split()
    if flint_has_a_wheel():
        required += metadata["options.extras_require"]["flint"].split()
    return required


class BuildInParallel(build_ext):
    """Compiles the files side by side, and optimises nanobind's own only lightly."""

    def build_extension(self, extension):
        compile_all, windows = self.compiler.compile, self.compiler.compiler_type == "msvc"

        runtime = [RUNTIME] if extension is kernel else []

        def compile_each(sources, **options):
            def compile_one(source):
                level = ["-O1", "-fno-strict-aliasing"] if source == RUNTIME else ["-O3"]
                flags = ["/std:c++17", "/EHsc"] if windows else FLAGS + level + EXTRA
                return compile_all([source], **options | {"extra_postargs": flags})[0]

            with ThreadPoolExecutor(1 if windows else min(4, os.cpu_count() or 1)) as pool:
                return list(pool.map(compile_one, [*runtime, *reversed(sources)]))

        self.compiler.compile = compile_each
        try:
            super().build_extension(extension)
        finally:
            self.compiler.compile = compile_all


kernel = Extension(
    "planar_monoids.kernel._kernel",
    sorted(glob("planar_monoids/kernel/*.cpp")),
    depends=sorted(glob("planar_monoids/kernel/*.hpp")),
    include_dirs=[nanobind.include_dir(), str(NANOBIND / "ext" / "robin_map" / "include")],
    define_macros=[("NB_COMPACT_ASSERTIONS", None)],
    extra_link_args=[] if os.name == "nt" else ["-pthread"],
    language="c++",
    optional=True,
)

core = Extension(
    "planar_monoids.diagrams._core",
    ["planar_monoids/diagrams/core/module.cpp"],
    depends=sorted(glob("planar_monoids/diagrams/core/*.hpp")),
    language="c++",
    optional=True,
)

if sysconfig.get_platform().startswith("macosx"):
    raise_macos_target()
setup(
    install_requires=requirements(),
    ext_modules=[core, kernel],
    cmdclass={"build_ext": BuildInParallel},
)
