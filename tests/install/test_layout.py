import pytest
from layout import faults_in, namesakes_in


@pytest.mark.parametrize(
    ("path", "line", "fault"),
    [
        (
            "semantics/matrices/norm.cpp",
            '#include "semantics/checker/check.hpp"',
            "is above semantics/matrices/",
        ),
        ("semantics/checker/checks/a.cpp", '#include "semantics/checker/check.hpp"', "is above"),
        (
            "semantics/interpretation/rules/a.cpp",
            '#include "syntax/differential.hpp"',
            "must stay independent",
        ),
        ("models/a.cpp", '#include "syntax/term.hpp"', "must stay independent"),
        ("semantics/new/a.cpp", '#include "syntax/term.hpp"', "semantics/new/a.cpp is in no layer"),
        ("cli/a.cpp", '#include "syntax/term.hpp"', "includes the library as cohdiff.hpp"),
        ("python/bindings/a.cpp", "  return detail::observe(term);", "the public API alone"),
        ("cli/a.cpp", "using namespace cohdiff::detail;", "the public API alone"),
    ],
)
def test_a_breach_of_the_layout_is_named(path, line, fault):
    (found,) = faults_in(path, f"#include <vector>\n{line}\n")
    assert found.startswith(f"{path}:2: ")
    assert fault in found


def test_two_visible_types_of_one_name_are_named():
    visible = "namespace a {\nstruct Cell {\n};\n}  // namespace a\n"
    hidden = f"namespace {{\n{visible}}}  // namespace\n"
    found = namesakes_in({"first": visible, "hidden": hidden, "hidden too": hidden, "second": visible})
    assert list(found) == ["second:2: a::Cell is also the name of a type in first"]
