"""A sheet names the release that made it, so two releases that differ must not share a number."""

import xlfad
from tests.released.releases import CHANGELOG, digests, recorded, sections, today

SECTION = "### Corrected results\n\n- `Kr` was 0.2 for a true 0.3.\n\n### Added\n\n- A page.\n"


def test_the_interface_and_the_corrected_results_are_those_of_this_number():
    advice = "raise the version, give it a heading in CHANGELOG.md, and run: python -m tests.released.releases"
    assert recorded().get(xlfad.__version__) == today(), advice


def test_the_changelog_has_every_release_and_starts_with_this_one():
    assert list(sections(CHANGELOG.read_text("utf-8"))) == [*reversed(recorded())]
    assert [*recorded()][-1] == xlfad.__version__


def test_a_new_name_or_correction_needs_a_new_number_and_new_wording_does_not():
    before = digests("keys: a c", SECTION)
    assert digests("keys: a c p", SECTION) != before
    assert digests("keys: a c", SECTION.replace("0.3.\n", "0.3.\n- A sheet was wrong.\n")) != before
    assert digests("keys: a c", SECTION.replace("for a true", "instead of").replace("A page", "Two pages")) == before
