#include "syntax/surface/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/surface/arithmetic.hpp"
#include "syntax/surface/definitions.hpp"
#include "syntax/surface/file_scope.hpp"
#include "syntax/surface/imported_file.hpp"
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
  Survey survey;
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
    try {
      if (!job_.survey.attempt([&] { expect_item(); })) resume_from(0);
      while (!in_.at(Token::Class::end)) job_.budget.meter(here(), [&] { item(); });
    } catch (const Error& limit) {
      job_.survey.excuse(limit);
      job_.survey.lacks_an_import = true;
    }
    job_.under_way.pop_back();
    std::ranges::move(scope_.clashes(), std::back_inserter(job_.result.warnings));
    return std::move(items_);
  }

  Definition whole_term() {
    const Place start{in_.source};
    return job_.budget.meter(start, [&] {
      if (!in_.at("[")) return define({"main", start, whole_tree()}, job_.budget, job_.survey)->definition;
      Definition read = multiset("main", start)->definition;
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
    const auto read = [&] { in_.at_recursive("def") ? recursive_definitions() : single_item(); };
    if (job_.survey.attempt(read)) return;
    Item broken = abandoned(begin);
    if (const auto name = scope_.outline().from(begin).front().name)
      declare(broken, *name, Meaning::stand_in(std::string(name->text), {in_.source, name->offset}));
    items_.push_back(std::move(broken));
  }

  void single_item() {
    const std::size_t begin = in_.offset();
    if (in_.at("assert")) {
      std::optional<Assertion> read = assertion();
      items_.emplace_back(finished(begin)).assertion = std::move(read);
    } else if (in_.at_import()) {
      import(begin);
    } else {
      const bool is_variable = in_.at_variable();
      const Token name = (in_.take(), in_.expect_name("after 'def'"));
      scope_.refuse_second(name);
      const auto meaning = is_variable ? variable(name) : definition(name);
      declare(items_.emplace_back(finished(begin)), name, meaning);
    }
  }

  void expect_item() {
    if (!in_.at_item_boundary()) in_.expected("'def' or 'assert', or else 'var' or 'import'");
  }

  Item finished(std::size_t begin) {
    expect_item();
    return with_its_names(begin, in_.end_of_previous());
  }

  // What was read of an item before its error. Reading goes on at the next.
  Item abandoned(std::size_t begin) {
    scope_.being_defined = {};
    resume_from(begin + 1);
    return with_its_names(begin, scope_.outline().from(begin).front().end);
  }

  Item with_its_names(std::size_t begin, std::size_t end) {
    return {begin, end, {}, std::exchange(scope_.mentions, {}), std::exchange(scope_.locals, {})};
  }

  void resume_from(std::size_t offset) {
    const auto rest = scope_.outline().from(offset);
    in_ = Tokens(in_.source, rest.empty() ? in_.source->text().size() : rest.front().begin);
  }

  void declare(Item& item, const Token& name, const std::shared_ptr<const Meaning>& meaning) {
    scope_.declare(meaning);
    item.meanings = {meaning};
    item.mentions.insert(item.mentions.begin(), {name.offset, name.text.size(), meaning});
  }

  std::shared_ptr<Meaning> definition(const Token& name) {
    const std::string text(name.text);
    const Place place{in_.source, name.offset};
    const bool says_probability = in_.at(":") && in_.at_word("prob", 1);
    if (says_probability) in_.take(), in_.take();
    if (says_probability || is_probability()) {
      in_.expect("=", "in the definition of " + text);
      return Meaning::of_probability(text, named_probability(says_probability), place);
    }
    if (in_.at("=") && in_.at("[", 1)) return in_.take(), multiset(text, place);
    scope_.being_defined = name.text;
    Tree tree = parser().definition_of(name);
    scope_.being_defined = {};
    expect_item();  // before the types, which a stray operator has probably upset
    return define({text, place, std::move(tree)}, job_.budget, job_.survey);
  }

  // Whether what follows is `=` and arithmetic with a fraction, a decimal or a named probability in it.
  bool is_probability() {
    if (!in_.at("=")) return false;
    Tokens ahead = in_;
    bool has_operator = false;
    bool has_doubt = false;  // a name that might be a probability, were it not for an error
    for (ahead.take();; ahead.take_with_power()) {
      const Token& token = ahead.peek();
      const auto named =
          token.is == Token::Class::name && !ahead.at_item_boundary() ? scope_.find(token.text) : nullptr;
      if (token.is == Token::Class::decimal || token.spelling == "/" || (named && named->probability))
        return true;
      const bool is_arithmetic =
          token.is == Token::Class::sign && token.spelling.find_first_not_of("+-*()") == std::string::npos;
      has_operator |= is_arithmetic && token.spelling != "(" && token.spelling != ")";
      if (named && named->is_in_doubt)
        has_doubt = true;
      else if (!is_arithmetic && token.is != Token::Class::numeral && !(named && named->numeral()))
        return has_doubt && has_operator && ahead.at_item_boundary();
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
  std::shared_ptr<Meaning> multiset(const std::string& name, const Place& place) {
    in_.take();
    std::vector<WeightedTerm> summands;
    std::vector<Tree> trees;
    do {
      const bool is_weighted = in_.at(Token::Class::numeral) && (in_.at("/", 1) || in_.at(":", 1));
      summands.push_back({is_weighted ? weight() : "1"});
      trees.push_back(parser().whole_term());
    } while (in_.accept(","));
    in_.expect("]", "to close the multiset");
    const Closures closures =
        close_together(Group::Tie::multiset, std::move(trees), job_.budget, job_.survey);
    for (std::size_t i = 0; i < summands.size(); ++i) summands[i].term = closures.terms[i];
    auto meaning = Meaning::of({name, closures.terms[0], place, closures.context, std::move(summands)});
    meaning->is_in_doubt = closures.are_in_doubt;
    return meaning;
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
    const auto headings = number_the_run();
    std::vector<Written> run;
    std::vector<Item> read;
    std::vector<std::vector<std::pair<Token, std::size_t>>> calls;
    for (const Outline::Heading& heading : headings) {
      const Token& name = *heading.name;
      run.push_back({std::string(name.text), {in_.source, name.offset}, Tree(in_.source)});
      const bool is_parsed = job_.survey.attempt([&] {
        in_.take(), in_.take(), in_.take();
        scope_.refuse_second(name);
        if (scope_.run[name.text] != read.size())
          in_.fail(fmt::format("'{}' is already defined", name.text), name.offset);
        Tree tree = parser().definition_of(name);
        read.push_back(finished(heading.begin));
        run.back().tree = std::move(tree);
      });
      if (!is_parsed) read.push_back(abandoned(heading.begin));
      calls.push_back(std::exchange(scope_.sibling_mentions, {}));
    }
    scope_.run.clear();
    scope_.run_ends_source = false;
    const auto meanings = define_recursively(std::move(run), job_.budget, job_.survey);
    for (std::size_t i = 0; i < read.size(); ++i) {
      declare(read[i], *headings[i].name, meanings[i]);
      read[i].is_recursive = true;
      for (const auto& [name, callee] : calls[i])
        read[i].mentions.push_back({name.offset, name.text.size(), meanings[callee]});
      items_.push_back(std::move(read[i]));
    }
  }

  std::span<const Outline::Heading> number_the_run() {
    const auto rest = scope_.outline().from(in_.offset());
    std::size_t count = 0;
    for (; count < rest.size() && rest[count].is_recursive; ++count)
      scope_.run.emplace(rest[count].name->text, count);
    scope_.run_ends_source = count == rest.size();
    return rest.first(count);
  }

  std::optional<Assertion> assertion() {
    const Place place{in_.source, in_.take().offset};
    const std::size_t start = in_.offset();
    std::vector<Tree> sides;
    sides.push_back(parser().whole_term());
    const std::string_view relation = in_.peek().spelling;
    if (!in_.accept("=") && !in_.accept("!=") && !in_.accept("<="))
      in_.expected("'=', '!=' or '<=' in an assert");
    sides.push_back(parser().whole_term());
    expect_item();
    const auto [terms, context, is_in_doubt] =
        close_together(Group::Tie::assertion, std::move(sides), job_.budget, job_.survey);
    if (is_in_doubt) return std::nullopt;
    return Assertion{terms[0], terms[1], relation != "!=", in_.text_since(start),
                     place,    context,  relation == "<="};
  }

  std::shared_ptr<Meaning> variable(const Token& name) {
    in_.take();
    const std::string text(name.text);
    const Place place{in_.source, name.offset};
    if (!in_.at_word("prob")) return Meaning::of_variable({text, read_type(in_)}, place);
    in_.take();
    job_.result.parameters.insert(text);
    try {
      const auto given = job_.values.find(text);
      Probability value =
          given == job_.values.end() ? Probability::parameter(text) : probability_from(given->second);
      return Meaning::of_probability(text, std::move(value), place);
    } catch (const TypeError& error) {
      throw Error(fmt::format("the value of {}: {}", text, error.what()), place);
    }
  }

  void import(std::size_t begin) {
    in_.take();
    const Token quoted = in_.take();
    const Place place{in_.source, quoted.offset};
    Meanings visible;
    std::optional<fs::path> imported;
    job_.survey.attempt_import(place, [&] {
      const ImportedFile file(quoted.text.substr(1, quoted.text.size() - 2), place, job_.survey,
                              job_.result.warnings);
      const FileInFolder key{file.itself, file.folder};
      if (!job_.finished.contains(key)) job_.finished[key] = read_import(file, place);
      imported = file.folder / file.path.filename();
      job_.budget.nodes.spend(job_.finished[key].size());
      for (const auto& meaning : job_.finished[key])
        if (scope_.import(meaning, place)) visible.push_back(meaning);
    });
    Item& read = items_.emplace_back(finished(begin));
    read.meanings = std::move(visible);
    read.imported = std::move(imported);
  }

  Meanings read_import(const ImportedFile& file, const Place& place) {
    constexpr std::size_t max_import_depth = 1000;
    std::string cycle;
    for (const auto& [importer, name] : job_.under_way)
      if (importer == file.itself || !cycle.empty()) cycle += name + " imports ";
    if (!cycle.empty()) throw Error("the imports form a cycle: " + cycle + file.path.string(), place);
    if (job_.under_way.size() > max_import_depth)
      throw Error("imports are nested deeper than the limit of 1,000", place);
    job_.result.imported_files.push_back(file.path.string());
    try {
      const Names none;
      Reader library(file.source(), none, job_);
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

Reading read_draft(const std::shared_ptr<const Source>& source, Survey& survey) {
  const Names none;
  Job job{none.parameter_values, std::move(survey)};
  job.result.items = Reader(source, none, job).items();
  survey = std::move(job.survey);
  return std::move(job.result);
}

Reading read_prelude(const std::shared_ptr<const Source>& source) { return read_all(source, {}, false); }

Definition read_term(const std::shared_ptr<const Source>& source, const Names& earlier) {
  Job job{earlier.parameter_values};
  return Reader(source, earlier, job).whole_term();
}

Assertion read_equation(const std::shared_ptr<const Source>& left, const std::shared_ptr<const Source>& right,
                        const Names& earlier) {
  Job job{earlier.parameter_values};
  const Closures closures = job.budget.meter({left}, [&] {
    std::vector<Tree> sides;
    for (const auto& side : {left, right}) sides.push_back(Reader(side, earlier, job).whole_tree());
    return close_together(Group::Tie::assertion, std::move(sides), job.budget, job.survey);
  });
  const std::vector<Term>& terms = closures.terms;
  return {terms[0], terms[1],        true, fmt::format("{} = {}", left->text(), right->text()),
          {left},   closures.context};
}

}  // namespace cohdiff::detail::surface
