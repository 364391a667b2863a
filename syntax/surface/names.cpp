#include "syntax/surface/names.hpp"

#include <algorithm>

#include "syntax/surface/reader.hpp"

namespace cohdiff::detail::surface {
namespace {

bool is_definition(const Meaning& meaning) { return !meaning.probability && !meaning.is_declared; }

}  // namespace

void Names::add(const Reading& reading) {
  for (const Item& item : reading.items) {
    for (const auto& meaning : item.meanings)
      bind(meaning->definition.name, meaning, item.imported.has_value());
    if (item.assertion) assertions.push_back(*item.assertion);
  }
  imported_files.insert(imported_files.end(), reading.imported_files.begin(), reading.imported_files.end());
  warnings.insert(warnings.end(), reading.warnings.begin(), reading.warnings.end());
  parameters.insert(reading.parameters.begin(), reading.parameters.end());
}

void Names::bind(const std::string& name, std::shared_ptr<const Meaning> meaning, bool is_imported) {
  const bool is_listed = is_definition(*meaning) && !is_imported;
  if (!is_listed) remove(name);
  Slot& slot = slots_[name];
  if (slot.meaning) forget_term_of(name, *slot.meaning);
  const Definition& definition = meaning->definition;
  if (is_listed) {
    if (!slot.position) slot.position = definitions_.size(), definitions_.emplace_back();
    (definitions_[*slot.position] = definition).name = name;
  }
  if (is_definition(*meaning) && definition.context.empty() && definition.summands.empty())
    names_of_terms_[definition.term.identity()].push_back(name);
  slot.meaning = std::move(meaning);
  slot.is_imported = is_imported;
}

void Names::remove(const std::string& name) {
  const auto slot = slots_.find(name);
  if (slot == slots_.end()) return;
  forget_term_of(name, *slot->second.meaning);
  if (const auto position = slot->second.position) {
    slots_[definitions_.back().name].position = position;
    std::swap(definitions_[*position], definitions_.back());
    definitions_.pop_back();
  }
  slots_.erase(slot);
}

void Names::forget_term_of(const std::string& name, const Meaning& meaning) {
  const auto names = names_of_terms_.find(meaning.definition.term.identity());
  if (names == names_of_terms_.end()) return;
  std::erase(names->second, name);
  if (names->second.empty()) names_of_terms_.erase(names);
}

std::shared_ptr<const Meaning> Names::meaning(std::string_view name) const {
  const auto slot = slots_.find(name);
  return slot == slots_.end() ? nullptr : slot->second.meaning;
}

bool Names::is_imported(std::string_view name) const {
  const auto slot = slots_.find(name);
  return slot != slots_.end() && slot->second.is_imported;
}

const Definition* Names::definition(std::string_view name) const {
  const auto slot = slots_.find(name);
  if (slot == slots_.end() || !is_definition(*slot->second.meaning)) return nullptr;
  return slot->second.position ? &definitions_[*slot->second.position] : &slot->second.meaning->definition;
}

std::vector<std::string_view> Names::all() const {
  std::vector<std::string_view> names;
  for (const auto& slot : slots_) names.emplace_back(slot.first);
  return names;
}

const std::string* Names::name_of(const Term& term, std::string_view except) const {
  const auto names = names_of_terms_.find(term.identity());
  if (names == names_of_terms_.end()) return nullptr;
  const auto found =
      std::ranges::find_if(names->second, [&](const std::string& name) { return name != except; });
  return found == names->second.end() ? nullptr : &*found;
}

const Names& prelude() {
  constexpr std::string_view text =
#include "syntax/prelude.lcd.inc"
      ;
  static const Names& names = *[&] {        // must outlive other statics
    auto read = std::make_unique<Names>();  // reading can be interrupted
    read->add(read_prelude(Source::from_bytes("<prelude>", text)));
    return read.release();
  }();
  return names;
}

}  // namespace cohdiff::detail::surface
