from xlfad.cells import functions
from xlfad.cells.categories import INTERNAL, MAIN, MAIN_FUNCTIONS, category_of
from xlfad.cells.reference import pages


def test_the_reference_opens_with_the_main_functions_and_leaves_out_those_for_templates():
    front, _, entries = pages()["functions.md"].partition("\n## ")
    listed = [line.split("]")[0][3:] for line in front.splitlines() if line.startswith("| [FAD_")]
    assert listed == list(MAIN_FUNCTIONS)
    for name, function in functions().items():
        assert (f"[{name}]" in front) == (function.category != INTERNAL)
        assert entries.count(f"### {name}\n") == 1


def test_there_are_few_main_functions():
    assert sum(function.category == MAIN for function in functions().values()) == 21


def test_a_function_of_a_new_topic_is_offered_but_not_among_the_main_ones():
    assert category_of("FAD_NEW", "xlfad.cells.topics.new") not in (MAIN, INTERNAL)
