#include "syntax/surface/file_scope.hpp"

#include <fmt/format.h>

#include "syntax/surface/hints.hpp"
#include "syntax/surface/reader.hpp"

namespace cohdiff::detail::surface {
namespace {

// A file that was edited and imported again at the prompt only replaces itself.
bool are_rivals(const Meaning& first, const Meaning& second) {
  const Definition& a = first.definition;
  const Definition& b = second.definition;
  if (std::error_code ignored;
      &first == &second || !a.place.source || !b.place.source ||
      std::filesystem::equivalent(a.place.source->name(), b.place.source->name(), ignored))
    return false;
  if (first.probability || second.probability) return first.probability != second.probability;
  const auto same_summand = [](const WeightedTerm& x, const WeightedTerm& y) {
    return x.weight == y.weight && x.term == y.term;
  };
  return a.term != b.term || a.context != b.context ||
         !std::ranges::equal(a.summands, b.summands, same_summand);
}

}  // namespace

const Outline& FileScope::outline() {
  if (!outline_) outline_.emplace(source_);
  return *outline_;
}

std::shared_ptr<const Meaning> FileScope::find(std::string_view name) const {
  if (const auto known = known_.find(name); known != known_.end()) return known->second.meaning;
  if (auto meaning = earlier_.meaning(name)) return meaning;
  // A definition that names itself has forgotten its `rec`, even if the prelude has that name too.
  return sees_prelude_ && name != being_defined ? prelude().meaning(name) : nullptr;
}

std::optional<std::size_t> FileScope::sibling(const Token& name) {
  const auto found = run.find(name.text);
  if (found == run.end()) return std::nullopt;
  sibling_mentions.emplace_back(name, found->second);
  return found->second;
}

std::shared_ptr<const Meaning> FileScope::meaning(const Token& name,
                                                  const std::vector<std::string_view>& variables) {
  auto meaning = find(name.text);
  if (!meaning) unbound(name, variables);
  if (const auto clash = clashes_.find(name.text); clash != clashes_.end()) clash->second.is_used = true;
  mentions.push_back({name.offset, name.text.size(), meaning});
  return meaning;
}

std::shared_ptr<const Meaning> FileScope::constant(const Token& name) {
  auto found = meaning(name, {});
  if (found->is_in_doubt) throw Consequence("its value is not known");
  return found;
}

void FileScope::unbound(const Token& name, std::vector<std::string_view> in_scope) {
  for (const auto& known : known_) in_scope.emplace_back(known.first);
  for (const auto& sibling : run) in_scope.push_back(sibling.first);
  for (const std::string_view earlier : earlier_.all()) in_scope.push_back(earlier);
  for (const std::string_view always : prelude().all()) in_scope.push_back(always);

  std::string cause = "no variable or earlier definition has this name";
  if (name.text == being_defined)
    cause = fmt::format("a definition that calls itself is written def rec {}", name.text);
  else if (const auto item = outline().declaration_of(name.text); item > name.offset)
    cause = fmt::format("it is defined later, on line {}; only adjacent def recs can call each other",
                        Place{source_, *item}.line());
  else
    cause = with_hint(cause, hint_for_name(name.text, in_scope));
  const std::string message = fmt::format("'{}' is not bound: {}", name.text, cause);
  if (run_ends_source) throw UnfinishedRecursion(message, Place{source_, name.offset});
  throw Error(message, Place{source_, name.offset});
}

bool FileScope::owns(std::string_view name) const {
  const auto known = known_.find(name);
  return known != known_.end() && known->second.is_own;
}

void FileScope::refuse_second(const Token& name) const {
  if (owns(name.text))
    throw Error(fmt::format("'{}' is already defined, on line {}", name.text,
                            find(name.text)->definition.place.line()),
                Place{source_, name.offset});
}

void FileScope::declare(const std::shared_ptr<const Meaning>& meaning) {
  const std::string& name = meaning->definition.name;
  if (owns(name)) return;
  known_[name] = {meaning, true};
  if (const auto clash = clashes_.find(name); clash != clashes_.end() && !clash->second.is_used)
    clashes_.erase(clash);
}

bool FileScope::import(const std::shared_ptr<const Meaning>& meaning, const Place& place) {
  const std::string& name = meaning->definition.name;
  const auto from_earlier = earlier_.is_imported(name) ? earlier_.meaning(name) : nullptr;
  Known& known = known_.try_emplace(name, Known{from_earlier, false}).first->second;
  if (known.is_own) return false;
  if (known.meaning && are_rivals(*known.meaning, *meaning)) {
    const auto where = [](const Meaning& of) {
      return fmt::format("{}:{}", of.definition.place.source->name(), of.definition.place.line());
    };
    const Warning warning(
        fmt::format("two imports define '{}' differently: from here on, that of {} hides that of {}", name,
                    where(*meaning), where(*known.meaning)),
        place);
    clashes_.try_emplace(name, Clash{warning}).first->second.warning = warning;
  }
  known.meaning = meaning;
  return true;
}

std::vector<Warning> FileScope::clashes() const {
  std::vector<Warning> warnings;
  for (const auto& clash : clashes_) warnings.push_back(clash.second.warning);
  return warnings;
}

std::vector<std::shared_ptr<const Meaning>> FileScope::exported() const {
  std::vector<std::shared_ptr<const Meaning>> all;
  for (const auto& known : known_) all.push_back(known.second.meaning);
  return all;
}

}  // namespace cohdiff::detail::surface
