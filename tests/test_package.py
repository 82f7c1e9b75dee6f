import subprocess
import sys


def test_importing_loads_only_numpy_and_scipy():
    program = "import sys, shiprel; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert {"numpy", "scipy"} <= set(loaded)
    assert not {"pandas", "matplotlib", "ipywidgets", "IPython", "PIL", "tqdm", "scipy.stats"} & set(loaded)


def test_a_subpackage_is_there_after_importing_the_package_alone():
    program = "import shiprel as sr; print(sr.loads.Hull.__name__, 'fatigue' in dir(sr), hasattr(sr, 'lods'))"
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["Hull", "True", "False"]
