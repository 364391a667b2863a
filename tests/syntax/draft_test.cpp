#include "syntax/draft.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <set>

#include "tests/support/terms.hpp"

using namespace cohdiff;

namespace drafts {

using Texts = std::vector<std::string>;

// A ^ marks the place that is asked about, and is no part of the text.
struct Marked {
  explicit Marked(std::string marked, std::map<std::string, std::string> files = {})
      : offset(marked.find('^')),
        text(offset == std::string::npos ? marked : marked.erase(offset, 1)),
        draft(Source::from_bytes("main.lcd", text), [&](const std::filesystem::path& path) {
          const auto file = files.find(path.string());
          return file == files.end() ? nullptr : Source::from_bytes(file->first, file->second);
        }) {}

  std::string at(Draft::Span span) const { return text.substr(span.begin, span.end - span.begin); }

  Texts problems() const {
    Texts all;
    for (const auto& problem : draft.problems()) {
      const std::string message = problem.error.what();
      all.push_back(at(problem.span) + " | " + message.substr(0, message.find_first_of(":,")));
    }
    return all;
  }

  std::string subterm() const {
    const auto found = draft.subterm_at(offset);
    return found ? fmt::format("{} : {}{}", found->text, found->type, found->is_in_doubt ? " ?" : "")
                 : "none";
  }

  std::string origin() const {
    const auto found = draft.origin_at(offset);
    if (!found || !found->place) return found ? std::filesystem::path(found->file).filename() : "none";
    return fmt::format("{}:{}:{}", found->file, found->place->line(), found->place->column());
  }

  // Those before the prelude's.
  Texts names() const {
    Texts all;
    for (const Draft::Name& name : draft.names_at(offset)) all.push_back(name.text);
    all.erase(std::ranges::find(all, "add"), all.end());
    return all;
  }

  std::vector<bool> checkable() const {
    std::vector<bool> all;
    for (const auto& claim : draft.asserts()) all.push_back(claim.assertion.has_value());
    return all;
  }

  std::size_t offset;
  std::string text;
  Draft draft;
};

TEST_CASE("a draft is read past each kind of error") {
  CHECK(
      Marked("? def a = (succ 1) 2  def b = $  def c = nothing  def d = (1  var x : 3  assert 1  def a = 1  "
             "import \"none.lcd\"  def e = succ (inj0 1)")
          .problems() == Texts{"? | unexpected character '?'", "(succ 1) | application",
                               "$ | unexpected character '$'", "nothing | 'nothing' is not bound",
                               "var | expected ')' to close the '(' at 1", "3 | expected a type",
                               "def | expected '='", "a | 'a' is already defined",
                               "\"none.lcd\" | cannot import none.lcd", "(inj0 1) | argument of succ"});
}

TEST_CASE("an error is reported once, and not again where its name is used") {
  const std::string uses =
      GENERATE("def f = x 1  def g = succ x  def h = D f", "def c = coin(x)", "def u = uniform(x)",
               "def q = 1 - x  def c = coin(q)", "def q = x  def c = choose(q: 1)",
               "def s = x + proj1 (inj0 1)", "def m = [x, 1]", "assert x = 1");
  const std::string broken =
      GENERATE("def x = $", "def x = 1 1", "def rec x = (", "def rec x y = x", "var x : $");
  CHECK(Marked(broken + "\n" + uses).problems().size() == 1);
}

TEST_CASE("what uses a broken name still has its own errors") {
  CHECK(Marked("def x = $  def y = succ x 1").problems().at(1) == "succ | application");
}

TEST_CASE("one def rec of a run fails alone") {
  const Marked run(
      "def rec a n = b n  def rec b n = ($  def rec c n = succ c  def rec c = 1  def rec ^d n = d (pred n)");
  CHECK(run.problems().size() == 3);
  CHECK(run.subterm() == "d : nat -> nat");
  CHECK(run.draft.symbols().size() == 5);
}

TEST_CASE("nothing that depends on an error can be run") {
  CHECK(Marked("def a = $  def b = succ a  def c = 1  assert b = 1  assert c = 1  assert c =").checkable() ==
        std::vector{false, true, false});
  CHECK(Marked("def p = 1/2 5  assert coin(p) = 1").checkable() == std::vector{false});
  CHECK(Marked("def rec a = b  def rec b = $  assert a = 1").checkable() == std::vector{false});
  // The missing file might define add.
  CHECK(Marked("assert 1 = 1  import \"a.lcd\"  assert add 1 1 = 2", {{"a.lcd", "import \"none.lcd\""}})
            .checkable() == std::vector{true, false});
  const Marked use("def a = $  def ^b = succ a");
  CHECK(!use.draft.subterm_at(use.offset)->definition);
}

TEST_CASE("an import's first error is shown at the import, and its sound names are kept") {
  const Marked importer("import \"a.lcd\"  assert good = 1  assert bad = 1",
                        {{"a.lcd", "def bad = $  def good = 1  def worse = $"}});
  CHECK(importer.problems() == Texts{"\"a.lcd\" | unexpected character '$'"});
  CHECK(importer.draft.problems()[0].error.place()->source->name() == "a.lcd");
  CHECK(importer.checkable() == std::vector{true, false});
  CHECK(Marked("import \"a.lcd\"", {{"a.lcd", "import \"main.lcd\""}, {"main.lcd", ""}}).problems() ==
        Texts{"\"a.lcd\" | the imports form a cycle"});
}

TEST_CASE("reading stops after a thousand errors, and says so") {
  const Texts problems = Marked(testing::repeated(GENERATE("def ", "def rec f = $ "), 3000)).problems();
  CHECK(problems.size() == 1001);
  CHECK_THAT(problems.back(), mentions("reading stops here"));
}

TEST_CASE("the smallest subterm at a place has its type") {
  const auto [marked, expected] = GENERATE(table<std::string, std::string>({
      {"def a f x = ^D f x", "D f : D nat -> D nat"},
      {"def a f x = D f^ x", "D f x : D nat"},
      {"def a f x = D f ^x", "x : D nat"},
      {"def a f ^x = D f x", "x : D nat"},
      {"def ^a f x = D f x", "a : (nat -> nat) -> D nat -> D nat"},
      {"def a = ^\\!x. -- why\n inj0 x", "\\!x. inj0 x : nat -> D nat"},
      {"def a = \\!^x. x", "x : nat"},
      {"def a = let ^g y = inj0 y in g 1", "g : nat -> D nat"},
      {"def a x = proj0 x ^+ proj1 x", "proj0 x + proj1 x : nat"},
      {"def a = ^case 1 of 0: inj0 1", "case 1 of 0: inj0 1 : D nat"},
      {"def a = ^id (inj0 1)", "id : D nat -> D nat"},
      {"def a = id ^succ", "succ : nat -> nat"},
      {"def rec a x = ^b (inj0 x)  def rec b y = a (proj1 y)", "b : D nat -> nat"},
      {"def p = 1/4  def a = coin(1 - ^p)", "p : prob = 1/4"},
      {"assert inj0 1 = ^zero", "zero : D nat"},
      {"def a = succ (^inj0 1)", "inj0 1 : D nat ?"},
      {"def b = inj0 1  def a = ^b (", "b : D nat"},
      {"def b = $  def a = ^b 1", "b : nat -> A ?"},
      {"^def a = 1", "none"},
  }));
  CHECK(Marked(marked).subterm() == expected);
}

TEST_CASE("a name leads to where it is bound") {
  const auto [marked, expected] = GENERATE(table<std::string, std::string>({
      {"def x = 1\ndef a = ^x", "main.lcd:1:5"},
      {"def x = 1\ndef a x = \\x. ^x", "main.lcd:2:12"},
      {"def a = let y = 1 in ^y", "main.lcd:1:13"},
      {"def rec a = ^b\ndef rec b = a", "main.lcd:2:9"},
      {"import \"a.lcd\"\ndef a = ^deep", "b.lcd:2:5"},
      {"import ^\"a.lcd\"", "a.lcd"},
      {"def a = ^add", "none"},
  }));
  CHECK(Marked(marked, {{"a.lcd", "import \"b.lcd\""}, {"b.lcd", "\ndef deep = 1"}}).origin() == expected);
}

TEST_CASE("the names offered are those in scope") {
  const auto [marked, expected] = GENERATE(table<std::string, Texts>({
      {"def a = 1  def b x = \\y. ^  def c = 1", {"y", "x", "a"}},
      {"def b x = (\\y. y) ^", {"x"}},
      {"def b x = (\\y. succ y ^) x", {"y", "x"}},
      {"def b = let y = ^1 in y", {}},
      {"def b x = let y = 1 in unfini^", {"y", "x"}},
      {"def rec a = ^  def rec b = 1  def c = 1", {"b", "a"}},
      {"import \"a.lcd\"  def b = ^", {"theirs"}},
      {"def a x = 1 -- ^", {}},
  }));
  CHECK(Marked(marked, {{"a.lcd", "def theirs = 1"}}).names() == expected);
}

TEST_CASE("a draft has an error just when the program is refused, and the same first one") {
  const Texts pieces{"def", "def rec", "var", "assert", "(",   ")", "=", ":",
                     "\\",  "$",       "\"",  "^",      "1/2", "x", "D", "\n"};
  std::mt19937 chance(1);
  std::size_t refused = 0;
  std::size_t read = 0;
  const std::filesystem::recursive_directory_iterator examples(COHDIFF_ROOT "/examples");
  for (const auto& file : std::set<std::filesystem::path>(begin(examples), end(examples))) {
    if (file.extension() != ".lcd") continue;
    for (int round = 0; round < 12; ++round) {
      std::string text(Source::from_file(file)->text());
      for (int edit = 0; edit < round % 4; ++edit)
        text.replace(chance() % text.size(), chance() % 4, " " + pieces[chance() % pieces.size()] + " ");
      const auto source = Source::from_bytes(file, text);
      const Draft draft(source);
      std::string first_error;
      for (const auto& problem : draft.problems())
        if (!problem.is_warning && first_error.empty()) first_error = problem.error.report();
      INFO(text);
      try {
        const Program program(source);
        CHECK(program.assertions().size() == draft.asserts().size());
        CHECK(first_error.empty());
        ++read;
      } catch (const Error& error) {
        CHECK(first_error == error.report());
        ++refused;
      }
    }
  }
  CHECK(std::min(read, refused) > 50);
}

}  // namespace drafts
