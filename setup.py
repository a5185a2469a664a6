"""Builds the compiled part of the Python package with CMake. pyproject.toml has the rest."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    """Keeps its build folder, so that a second install compiles only what has changed."""

    def build_extension(self, ext: Extension) -> None:
        folder = ROOT / "build" / "wheel" / f"cmake-{sys.implementation.cache_tag}"
        options = [f"-DPython_EXECUTABLE={sys.executable}", "-DCONFINV_PYTHON=ON", "-DCONFINV_COMMAND=OFF"]
        if importlib.util.find_spec("pybind11"):
            options.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *options], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 8))
        subprocess.run(["cmake", "--build", str(folder), "-t", "confinv_python", "-j", jobs], check=True)
        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "confinv" / target.name, target)


setup(
    version=re.findall(r"project\(confinv VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("confinv._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/wheel"}},
)
