"""The examples in the docstrings and the manual give what they show."""

import doctest
import re

import pytest

import bottleneck_steiner as bs
from bottleneck_steiner import _calls


@pytest.mark.parametrize("module", [bs, _calls])
def test_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", ["README.md", "python/README.md"])
def test_the_pages(page, project, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(project / "samples")
    monkeypatch.chdir(tmp_path)
    blocks = "\n".join(re.findall(r"```pycon\n(.*?)```", (project / page).read_text(), re.DOTALL))
    failed, attempted = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(blocks, {}, page, page, 0))
    assert (failed, attempted > 0) == (0, True)


def test_the_package_has_the_version_of_the_crate(project):
    assert f'\nversion = "{bs.__version__}"\n' in (project / "Cargo.toml").read_text()
