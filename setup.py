"""Declares the optional C++ kernel. The package's metadata is in setup.cfg."""

import os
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


class BuildInParallel(build_ext):
    """Compiles the files side by side, and optimises nanobind's own only lightly."""

    def build_extension(self, extension):
        compile_all, windows = self.compiler.compile, self.compiler.compiler_type == "msvc"

        def compile_each(sources, **options):
            def compile_one(source):
                level = ["-O1", "-fno-strict-aliasing"] if source == RUNTIME else ["-O3"]
                flags = ["/std:c++17", "/EHsc"] if windows else FLAGS + level + EXTRA
                return compile_all([source], **options | {"extra_postargs": flags})[0]

            with ThreadPoolExecutor(1 if windows else min(4, os.cpu_count() or 1)) as pool:
                return list(pool.map(compile_one, [RUNTIME, *reversed(sources)]))

        self.compiler.compile = compile_each
        super().build_extension(extension)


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

setup(ext_modules=[kernel], cmdclass={"build_ext": BuildInParallel})
