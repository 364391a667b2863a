#include <random>

#include "models/differential.hpp"
#include "models/exponential.hpp"
#include "models/monoidal.hpp"
#include "models/summability.hpp"
#include "tests/support/catch.hpp"

using namespace cohdiff;
using namespace cohdiff::category;

namespace {

using Lines = std::vector<std::string>;

Element atom(std::uint64_t number) { return Element::atom(number); }

Element bag(std::initializer_list<std::uint64_t> numbers) {
  Elements members;
  for (const std::uint64_t number : numbers) members.push_back(atom(number));
  return Element::multiset(members);
}

Lines column_at(const Morphism& f, const Element& target) {
  Lines lines;
  for (const Entry& entry : f.on(Web(f.target(), {target})).entries())
    lines.push_back(to_string(entry.source) + " = " + entry.coefficient.str());
  return lines;
}

// Sends the atoms 0 and 1 of a web of two to the only atom of the unit.
Morphism merging(Model model) {
  return from_entries(atoms(model, 2), unit(model),
                      {{atom(0), atom(0), Rational(1, 2)}, {atom(1), atom(0), Rational(1, 3)}});
}

Morphism dense_sample(const Object& source, const Object& target, std::mt19937& random) {
  const Web rows = web_of(source, {2, 2});
  const Web columns = web_of(target, {2, 2});
  std::vector<Entry> entries;
  for (const Element& a : rows.elements())
    for (const Element& b : columns.elements()) entries.push_back({a, b, Rational(1 + random() % 5, 200)});
  return from_entries(source, target, entries);
}

}  // namespace

TEST_CASE("a window lists each small element of a web once") {
  const Object x = naturals(Model::pcoh);
  CHECK(web_of(bang(x), {2, 4}).size() == 35);
  CHECK(web_of(tensor(bang(x), bang(x)), {2, 4}).size() == 210);
  CHECK(web_of(S(with(x, unit(Model::pcoh))), {2, 0}).size() == 8);
  CHECK(web_of(bang(top(Model::rel)), {2, SIZE_MAX}).size() == 1);

  const Web nested = web_of(bang(bang(x)), {0, 2});
  Lines texts;
  for (const Element& element : nested.elements()) texts.push_back(to_string(element));
  CHECK(texts == Lines{"[]", "[[]]", "[[], []]", "[[0]]"});
}

TEST_CASE("composition adds up routes in Pcoh and only finds them in Rel") {
  const auto routes = [](Model model) {
    const Morphism split =
        from_entries(unit(model), atoms(model, 2),
                     {{atom(0), atom(0), Rational(1, 2)}, {atom(0), atom(1), Rational(1, 2)}});
    return column_at(merging(model) * split, atom(0));
  };
  CHECK(routes(Model::pcoh) == Lines{"0 = 5/12"});
  CHECK(routes(Model::rel) == Lines{"0 = 1"});
}

TEST_CASE("a value may leave the window and come back") {
  const Object n = naturals(Model::pcoh);
  const Morphism down = from_columns(n, n, [](const Element& b) {
    return Vector{{atom(b.number() + 100), 1}};
  });
  const Morphism up = from_entries(n, n, {{atom(0), atom(100), 1}});
  CHECK((down * up).on(Window{1, 0}).entries() == std::vector<Entry>{{atom(0), atom(0), 1}});
}

TEST_CASE("! has multinomial coefficients in Pcoh and none in Rel") {
  CHECK(column_at(bang(merging(Model::pcoh)), bag({0, 0, 0})) ==
        Lines{"[0, 0, 0] = 1/8", "[0, 0, 1] = 1/4", "[0, 1, 1] = 1/6", "[1, 1, 1] = 1/27"});
  CHECK(column_at(bang(merging(Model::rel)), bag({0, 0})) == Lines{"[0, 0] = 1", "[0, 1] = 1", "[1, 1] = 1"});
  CHECK(column_at(forget(bang(merging(Model::pcoh))), bag({0})) == Lines{"[0] = 1", "[1] = 1"});
}

TEST_CASE("digging goes from a sum to its parts") {
  CHECK(column_at(digging(naturals(Model::pcoh)), Element::multiset({bag({}), bag({0, 1}), bag({1})})) ==
        Lines{"[0, 1, 1] = 1"});
}

TEST_CASE("∂ has the factor m(a) in Pcoh only") {
  const Element target = Element::tagged(1, bag({4, 4, 7}));
  CHECK(column_at(partial(naturals(Model::pcoh)), target) ==
        Lines{"[0:4, 0:4, 1:7] = 1", "[0:4, 0:7, 1:4] = 2"});
  CHECK(column_at(partial(naturals(Model::rel)), target) ==
        Lines{"[0:4, 0:4, 1:7] = 1", "[0:4, 0:7, 1:4] = 1"});
}

TEST_CASE("the strengths move the tag of the chosen side outwards") {
  const Object n = naturals(Model::pcoh);
  const Element pair = Element::tagged(1, Element::pair(atom(5), atom(6)));
  CHECK(column_at(tensor_strength(0, n, n), pair) == Lines{"(1:5, 6) = 1"});
  CHECK(column_at(tensor_strength(1, n, n), pair) == Lines{"(5, 1:6) = 1"});
  CHECK(column_at(lax_monoidality(n, n), pair) == Lines{"(0:5, 1:6) = 1", "(1:5, 0:6) = 1"});

  const auto side = [](unsigned r, unsigned i) { return Element::tagged(r, Element::tagged(i, atom(5))); };
  CHECK(column_at(with_strength(0, n, n), side(1, 0)) == Lines{"0:1:5 = 1"});
  CHECK(column_at(with_strength(0, n, n), side(0, 1)) == Lines{"1:5 = 1"});
  CHECK(column_at(with_strength(0, n, n), side(1, 1)).empty());
  CHECK(column_at(with_strength(1, n, n), side(1, 1)) == Lines{"1:1:5 = 1"});
  CHECK(column_at(right_unitor(n), atom(5)) == Lines{"(5, 0) = 1"});
}

TEST_CASE("D f at (x, u) is the value and the directional derivative") {
  const Object x = atoms(Model::pcoh, 2);
  const Object one = unit(Model::pcoh);
  const Morphism f = from_entries(bang(x), one, {{bag({0, 0, 1}), atom(0), 1}});
  const auto at = [](unsigned r, std::uint64_t a) { return Element::tagged(r, atom(a)); };
  const Vector xu{{at(0, 0), Rational(1, 2)}, {at(0, 1), Rational(1, 5)}, {at(1, 0), Rational(1, 7)}};
  CHECK(evaluate_kleisli(D(f), xu, web_of(S(one), {})) ==
        Vector{{at(0, 0), Rational(1, 20)}, {at(1, 0), Rational(1, 35)}});
}

TEST_CASE("matrices compose as the functions they stand for") {
  std::mt19937 random(GENERATE(1U, 2U, 3U));
  const Object x = atoms(Model::pcoh, 2);
  const Object y = atoms(Model::pcoh, 3);
  const Web all_x = web_of(x, {});
  const Web all_y = web_of(y, {});
  const Vector v{{atom(0), Rational(1, 3)}, {atom(1), Rational(1, 2)}};
  const Morphism f = dense_sample(x, y, random);
  const Morphism s = dense_sample(bang(x), y, random);
  const Morphism t = dense_sample(bang(y), x, random);

  const Vector through_s = evaluate_kleisli(t, evaluate_kleisli(s, v, all_y), all_x);
  REQUIRE(through_s.size() == 2);
  CHECK(evaluate_kleisli(kleisli_compose(t, s), v, all_x) == through_s);
  CHECK(evaluate_kleisli(t * bang(f), v, all_x) == evaluate_kleisli(t, evaluate(f, v, all_y), all_x));
  CHECK(kleisli_compose(s, kleisli_compose(t, s)).on(all_y).entries() ==
        kleisli_compose(kleisli_compose(s, t), s).on(all_y).entries());
}

TEST_CASE("the functors keep different objects apart") {
  std::mt19937 random(1);
  const Model model = GENERATE(Model::pcoh, Model::rel);
  const Object x = atoms(model, 2);
  const Object y = atoms(model, 3);
  const Object z = S(unit(model));
  const auto same = [](const Morphism& left, const Morphism& right) {
    const std::vector<Entry> entries = left.on(Window{}).entries();
    return left.source() == right.source() && !entries.empty() && entries == right.on(Window{}).entries();
  };
  const Morphism f = dense_sample(x, y, random);
  const Morphism g = dense_sample(y, z, random);
  const Morphism h = dense_sample(tensor(z, x), y, random);
  CHECK(same(ev(web_of(x, {}), y) * tensor(curry(h), identity(x)), h));
  CHECK(same(with_projection(1, y, z) * with(f, g), g * with_projection(1, x, y)));
  CHECK(same(symmetry(y, z) * tensor(f, g), tensor(g, f) * symmetry(x, y)));
  CHECK(same(seely2(y, z) * tensor(bang(f), bang(g)), bang(with(f, g)) * seely2(x, y)));
  CHECK(same(partial(y) * bang(S(f)), S(bang(f)) * partial(x)));
}

TEST_CASE("misuse names what does not fit") {
  const Object x = atoms(Model::pcoh, 2);
  const Morphism id = identity(x);
  const Web first(x, {atom(0)});
  CHECK_THROWS_AS(id * digging(x), WebMismatch);
  CHECK_THROWS_WITH(id * digging(x), "cannot compose: !!2 in pcoh is not 2 in pcoh");
  CHECK_THROWS_WITH(id * forget(id), "cannot compose: 2 in rel is not 2 in pcoh");
  CHECK_THROWS_WITH(id + dereliction(x), mentions("cannot add"));
  CHECK_THROWS_WITH(pairing(id, sigma(x)), mentions("cannot pair"));
  CHECK_THROWS_WITH(tensor(x, forget(x)), mentions("an object of rel with one of pcoh"));
  CHECK_THROWS_WITH(curry(id), "2 is not of the form Z ⊗ X");
  CHECK_THROWS_WITH(D(id), "2 is not of the form !X");
  CHECK_THROWS_WITH(pi(2, x), "a tag is 0 or 1, not 2");
  CHECK_THROWS_WITH(Web(lolli(x, x), {atom(0)}), "0 is not in the web of (2 ⊸ 2)");
  CHECK_THROWS_WITH(evaluate(id, {{atom(2), 1}}, first), "2 is not in the web of 2");
  CHECK_THROWS_WITH(digging(x).on(first), mentions("cannot use this window"));
  CHECK_THROWS_WITH(id.on(first) * id.on(Window{}), mentions("different windows"));
  CHECK_THROWS_WITH(atom(0).members(), mentions("no such part"));
  CHECK_THROWS_WITH(from_entries(x, x, {{atom(0), atom(0), -1}}), mentions("negative"));
}

TEST_CASE("an entry outside the window is unknown, not zero") {
  const Object x = atoms(Model::pcoh, 2);
  const Matrix matrix = identity(x).on(Web(x, {atom(0)}));
  CHECK(matrix.at(atom(0), atom(0)) == 1);
  CHECK(matrix.at(atom(1), atom(0)) == 0);
  CHECK_THROWS_WITH(matrix.at(atom(1), atom(1)), mentions("outside this window"));
}
