"""No files import each other in a circle, not even inside a function or for their types."""

from graphlib import TopologicalSorter

import grimp


def test_there_is_no_circle_of_imports():
    graph = grimp.build_graph("xlfad", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which lists the circle
    assert order.index("xlfad.base.errors") < order.index("xlfad.cli")
