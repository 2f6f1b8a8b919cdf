"""Every link, anchor, function and file that the manual names exists."""

import re

import pytest

from tests.docs.pages import PAGES, ROOT, prose
from xlfad.cells import functions

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for link in re.findall(r'(?:\]\(|src="|href=")(?!https?:)([^)"]+)', prose(page)):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    assert [path for path, _ in links(page) if not path.exists()] == []
    known = {path: anchors(path) for path in {path for path, anchor in links(page) if anchor}}
    assert [(path.name, anchor) for path, anchor in links(page) if anchor and anchor not in known[path]] == []


@each_page
def test_the_functions_and_paths_that_it_names_exist(page):
    text = page.read_text("utf-8")
    assert set(re.findall(r"\bFAD_[A-Z0-9_]*[A-Z0-9]\b", text)) <= set(functions())
    paths = re.findall(r"[` ]((?:xlfad|tests|tools|benchmarks|studies|docs)/[\w/.]*\w)[`\s]", text)
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_readme_leads_to_every_page_and_every_picture_is_shown():
    assert set(PAGES) - {path for path, _ in links(ROOT / "README.md")} <= {ROOT / "README.md"}
    assert set((ROOT / "docs" / "images").iterdir()) <= {path for page in PAGES for path, _ in links(page)}


def test_the_pages_that_the_code_names_exist():
    sources = "\n".join(path.read_text("utf-8") for path in (ROOT / "xlfad").rglob("*.py"))
    assert [name for name in set(re.findall(r"docs/[\w-]+\.md", sources)) if not (ROOT / name).exists()] == []
