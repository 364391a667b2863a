#include "syntax/surface/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/surface/arithmetic.hpp"
#include "syntax/surface/definitions.hpp"
#include "syntax/surface/file_scope.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail::surface {
namespace {

namespace fs = std::filesystem;
using Meanings = std::vector<std::shared_ptr<const Meaning>>;

// A file is read once for each folder that it is named in, since that may decide what it imports.
using FileInFolder = std::pair<fs::path, fs::path>;

// What a source shares with all that it imports.
struct Job {
  const ParameterValues& values;
  Budget budget;
  Reading result;
  std::map<FileInFolder, Meanings> finished;
  std::vector<std::pair<fs::path, std::string>> under_way;  // with their names
};

class Reader {
 public:
  Reader(const std::shared_ptr<const Source>& source, const Names& earlier, Job& job,
         bool sees_prelude = true)
      : in_(source), scope_(source, earlier, sees_prelude), job_(job) {}

  std::vector<Item> items() {
    std::error_code ignored;
    job_.under_way.emplace_back(fs::weakly_canonical(in_.source->name(), ignored), in_.source->name());
    while (!in_.at(Token::Class::end)) job_.budget.meter(here(), [&] { item(); });
    job_.under_way.pop_back();
    std::ranges::move(scope_.clashes(), std::back_inserter(job_.result.warnings));
    return std::move(items_);
  }

  Definition whole_term() {
    const Place start{in_.source};
    return job_.budget.meter(start, [&] {
      if (!in_.at("[")) return define({"main", start, whole_tree()}, job_.budget)->definition;
      Definition read = multiset("main", start);
      in_.expect_end("multiset");
      return read;
    });
  }

  Tree whole_tree() {
    Tree tree = parser().whole_term();
    in_.expect_end("term");
    return tree;
  }

 private:
  void item() {
    const std::size_t begin = in_.offset();
    if (in_.at_recursive("def")) return recursive_definitions();
    Item read = in_.at("def")       ? definition()
                : in_.at("assert")  ? assertion()
                : in_.at_variable() ? variable()
                                    : import();
    read.begin = begin;
    read.end = in_.end_of_previous();
    read.mentions.insert(read.mentions.end(), scope_.mentions.begin(), scope_.mentions.end());
    scope_.mentions.clear();
    expect_item();
    items_.push_back(std::move(read));
  }

  void expect_item() {
    if (!in_.at_item_boundary()) in_.expected("'def' or 'assert', or else 'var' or 'import'");
  }

  Item declaring(const Token& name, const std::shared_ptr<const Meaning>& meaning) {
    scope_.declare(meaning);
    return {.meanings = {meaning}, .mentions = {{name.offset, name.text.size(), meaning.get()}}};
  }

  Item definition() {
    in_.take();
    const Token name = in_.expect_name("after 'def'");
    scope_.refuse_second(name);
    const std::string text(name.text);
    const Place place{in_.source, name.offset};
    const bool says_probability = in_.at(":") && in_.at_word("prob", 1);
    if (says_probability) in_.take(), in_.take();
    if (says_probability || is_probability()) {
      in_.expect("=", "in the definition of " + text);
      return declaring(name, Meaning::of_probability(text, named_probability(says_probability), place));
    }
    if (in_.at("=") && in_.at("[", 1)) return in_.take(), declaring(name, Meaning::of(multiset(text, place)));
    scope_.being_defined = name.text;
    Tree tree = parser().definition_of(name);
    scope_.being_defined = {};
    expect_item();  // before the types, which a stray operator has probably upset
    return declaring(name, define({text, place, std::move(tree)}, job_.budget));
  }

  // Whether what follows is `=` and arithmetic with a fraction, a decimal or a named probability in it.
  bool is_probability() {
    if (!in_.at("=")) return false;
    Tokens ahead = in_;
    for (ahead.take();; ahead.take_with_power()) {
      const Token& token = ahead.peek();
      const auto named =
          token.is == Token::Class::name && !ahead.at_item_boundary() ? scope_.find(token.text) : nullptr;
      if (token.is == Token::Class::decimal || token.spelling == "/" || (named && named->probability))
        return true;
      const bool is_arithmetic =
          token.is == Token::Class::sign && token.spelling.find_first_not_of("+-*()") == std::string::npos;
      if (!is_arithmetic && token.is != Token::Class::numeral && !(named && named->numeral())) return false;
    }
  }

  Probability named_probability(bool is_certain) {
    try {
      return parser().probability();
    } catch (const Error& error) {
      if (is_certain || !std::string_view(error.what()).ends_with("[0, 1]")) throw;
      throw Error(error.what() + std::string("; for numerals there are add, sub, mul and div"),
                  error.place());
    }
  }

  // [ [weight :] term { , [weight :] term } ], which is how a step of reduction is printed.
  Definition multiset(const std::string& name, const Place& place) {
    in_.take();
    std::vector<WeightedTerm> summands;
    std::vector<Tree> trees;
    do {
      const bool is_weighted = in_.at(Token::Class::numeral) && (in_.at("/", 1) || in_.at(":", 1));
      summands.push_back({is_weighted ? weight() : "1"});
      trees.push_back(parser().whole_term());
    } while (in_.accept(","));
    in_.expect("]", "to close the multiset");
    const Closures closures = close_together(Group::Tie::multiset, std::move(trees), job_.budget);
    for (std::size_t i = 0; i < summands.size(); ++i) summands[i].term = closures.terms[i];
    return {name, closures.terms[0], place, closures.context, std::move(summands)};
  }

  std::string weight() {
    const std::size_t start = in_.offset();
    try {
      const Probability value = read_arithmetic(in_).evaluate(
          [](const Token& token) { return Probability::of_digits(token.text); });
      if (value == 0 || value.text().starts_with('-'))
        in_.fail("a weight in a multiset must be above 0", start);
      in_.expect(":", "after the weight");
      return value.text();
    } catch (const TypeError& error) {
      in_.fail(std::string("this weight: ") + error.what(), start);
    }
  }

  void recursive_definitions() {
    number_the_run();
    std::vector<Written> run;
    std::vector<Item> read;
    std::vector<std::vector<std::pair<Token, std::size_t>>> calls;
    while (in_.at_recursive("def")) {
      const std::size_t begin = in_.take().offset;
      in_.take();
      const Token name = in_.take();
      scope_.sibling(name);
      run.push_back({std::string(name.text), {in_.source, name.offset}, parser().definition_of(name)});
      expect_item();
      read.push_back({begin, in_.end_of_previous(), {}, std::exchange(scope_.mentions, {})});
      calls.push_back(std::exchange(scope_.sibling_mentions, {}));
    }
    scope_.run.clear();
    scope_.run_ends_source = false;
    const auto meanings = define_recursively(std::move(run), job_.budget);
    for (std::size_t i = 0; i < read.size(); ++i) {
      scope_.declare(meanings[i]);
      read[i].meanings = {meanings[i]};
      for (const auto& [name, callee] : calls[i])
        read[i].mentions.push_back({name.offset, name.text.size(), meanings[callee].get()});
      items_.push_back(std::move(read[i]));
    }
  }

  void number_the_run() {
    Tokens ahead = in_;
    while (ahead.at_recursive("def")) {
      const Token name = ahead.peek(2);
      scope_.refuse_second(name);
      if (!scope_.run.emplace(name.text, scope_.run.size()).second)
        in_.fail(fmt::format("'{}' is already defined", name.text), name.offset);
      do ahead.take_with_power();
      while (!ahead.at_item_boundary());
    }
    scope_.run_ends_source = ahead.at(Token::Class::end);
  }

  Item assertion() {
    const Place place{in_.source, in_.take().offset};
    const std::size_t start = in_.offset();
    std::vector<Tree> sides;
    sides.push_back(parser().whole_term());
    const std::string_view relation = in_.peek().spelling;
    if (!in_.accept("=") && !in_.accept("!=") && !in_.accept("<="))
      in_.expected("'=', '!=' or '<=' in an assert");
    sides.push_back(parser().whole_term());
    expect_item();
    const auto [terms, context] = close_together(Group::Tie::assertion, std::move(sides), job_.budget);
    return {.assertion = Assertion{terms[0], terms[1], relation != "!=", in_.text_since(start), place,
                                   context, relation == "<="}};
  }

  Item variable() {
    in_.take();
    const Token name = in_.take();
    in_.take();
    scope_.refuse_second(name);
    const std::string text(name.text);
    const Place place{in_.source, name.offset};
    if (!in_.at_word("prob")) return declaring(name, Meaning::of_variable({text, read_type(in_)}, place));
    in_.take();
    job_.result.parameters.insert(text);
    try {
      const auto given = job_.values.find(text);
      Probability value =
          given == job_.values.end() ? Probability::parameter(text) : probability_from(given->second);
      return declaring(name, Meaning::of_probability(text, std::move(value), place));
    } catch (const TypeError& error) {
      throw Error(fmt::format("the value of {}: {}", text, error.what()), place);
    }
  }

  Item import() {
    expect_item();
    in_.take();
    const Token quoted = in_.take();
    const Place place{in_.source, quoted.offset};
    const fs::path path = located(quoted.text.substr(1, quoted.text.size() - 2), place);
    std::error_code error;
    const fs::path file = fs::canonical(path, error);
    if (error || !fs::is_regular_file(file, error))
      throw Error(
          fmt::format("cannot import {}: {}", path.string(), error ? error.message() : "it is not a file"),
          place);
    const FileInFolder key{file, fs::canonical(fs::absolute(path).parent_path(), error)};
    if (!job_.finished.contains(key)) job_.finished[key] = read_import(file, path, place);
    Item read{.imported = key.second / path.filename()};
    job_.budget.nodes.spend(job_.finished[key].size());
    for (const auto& meaning : job_.finished[key])
      if (scope_.import(meaning, place)) read.meanings.push_back(meaning);
    return read;
  }

  // Beside this file itself, whatever link led to it. Where files are stored apart and linked together, as
  // git-annex does, there is nothing there, and the link's own folder is tried.
  fs::path located(const fs::path& relative, const Place& place) {
    const fs::path named = in_.source->name();
    fs::path beside_name = named.parent_path() / relative;
    std::error_code ignored;
    if (!fs::is_symlink(named, ignored)) return beside_name;
    fs::path beside_file = fs::canonical(named, ignored).parent_path() / relative;
    if (fs::equivalent(beside_name, beside_file, ignored)) return beside_name;
    if (fs::exists(beside_file, ignored) || !fs::exists(beside_name, ignored)) return beside_file;
    job_.result.warnings.emplace_back(fmt::format("there is no {}, so this is {}, beside the link",
                                                  beside_file.string(), beside_name.string()),
                                      place);
    return beside_name;
  }

  Meanings read_import(const fs::path& file, const fs::path& path, const Place& place) {
    constexpr std::size_t max_import_depth = 1000;
    std::string cycle;
    for (const auto& [importer, name] : job_.under_way)
      if (importer == file || !cycle.empty()) cycle += name + " imports ";
    if (!cycle.empty()) throw Error("the imports form a cycle: " + cycle + path.string(), place);
    if (job_.under_way.size() > max_import_depth)
      throw Error("imports are nested deeper than the limit of 1,000", place);
    job_.result.imported_files.push_back(path.string());
    try {
      const Names none;
      Reader library(Source::from_file(path), none, job_);
      job_.budget.nodes.spend(library.in_.source->text().size() / 64);
      deep([&] { library.items(); });
      return library.scope_.exported();
    } catch (const Error& error) {
      throw Error(error.what(), error.place().value_or(place));
    }
  }

  Parser parser() { return {in_, scope_, job_.budget}; }
  Place here() { return {in_.source, in_.offset()}; }

  Tokens in_;
  FileScope scope_;
  Job& job_;
  std::vector<Item> items_;
};

Reading read_all(const std::shared_ptr<const Source>& source, const Names& earlier, bool sees_prelude) {
  Job job{earlier.parameter_values};
  job.result.items = Reader(source, earlier, job, sees_prelude).items();
  return std::move(job.result);
}

}  // namespace

Reading read_items(const std::shared_ptr<const Source>& source, const Names& earlier) {
  return read_all(source, earlier, true);
}

Reading read_prelude(const std::shared_ptr<const Source>& source) { return read_all(source, {}, false); }

Definition read_term(const std::shared_ptr<const Source>& source, const Names& earlier) {
  Job job{earlier.parameter_values};
  return Reader(source, earlier, job).whole_term();
}

Assertion read_equation(const std::shared_ptr<const Source>& left, const std::shared_ptr<const Source>& right,
                        const Names& earlier) {
  Job job{earlier.parameter_values};
  const auto [terms, context] = job.budget.meter({left}, [&] {
    std::vector<Tree> sides;
    for (const auto& side : {left, right}) sides.push_back(Reader(side, earlier, job).whole_tree());
    return close_together(Group::Tie::assertion, std::move(sides), job.budget);
  });
  return {terms[0], terms[1], true, fmt::format("{} = {}", left->text(), right->text()), {left}, context};
}

}  // namespace cohdiff::detail::surface
