#include "syntax/draft.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <unordered_set>

#include "syntax/surface/hints.hpp"
#include "syntax/surface/inference.hpp"
#include "syntax/surface/reader.hpp"
#include "syntax/unicode.hpp"

namespace cohdiff {
namespace detail::surface {
namespace {

using Span = Draft::Span;

Survey excusing(const Draft::Fetch& fetch = {}) {
  return Survey([fetch](const std::filesystem::path& path) { return fetch ? fetch(path) : nullptr; });
}

// The token at a place, or all that the bracket there encloses.
Span span_from(const Place& place) {
  const std::string_view text = place.source->text();
  if (place.offset >= text.size()) return {text.size(), text.size()};
  Span span{place.offset, place.offset + first_character(text.substr(place.offset)).length};
  try {
    Tokens in(place.source, place.offset);
    if (in.offset() != place.offset || in.at(Token::Class::end)) return {place.offset, place.offset};
    span.end = in.peek().end();
    for (long open = 0; !in.at_item_boundary();) {
      open += in.at("(") - in.at(")");
      const Token last = in.take_with_power();
      if (open <= 0) return {span.begin, last.end()};
    }
  } catch (const Error&) {
    return span;
  }
  return span;
}

Span span_of(const Item::Mention& mention) { return {mention.offset, mention.offset + mention.length}; }

// The unifier cuts the text of a type short, which may otherwise be exponentially longer than the source.
std::string text_of(Type type) {
  Fuel fuel;
  Unifier unifier(fuel);
  return unifier.text(unifier.of(type));
}

Draft::Name name_of(const Meaning& meaning) {
  using enum Draft::Name::Is;
  const Definition& definition = meaning.definition;
  if (meaning.probability) return {definition.name, probability, "prob"};
  const Type type = definition.type();
  const bool is_unknown = meaning.is_in_doubt && meaning.group;
  return {definition.name,
          meaning.is_declared ? variable
          : type.is_ground()  ? ground
                              : function,
          is_unknown ? "" : text_of(type)};
}

bool declares(const Item& item) { return !item.imported && !item.meanings.empty(); }

}  // namespace
}  // namespace detail::surface

namespace surface = detail::surface;

struct Draft::Contents {
  using Item = surface::Item;
  using Group = surface::Group;

  struct Written {
    const Group* group;
    std::size_t member;
    surface::Extent extent;

    Span span() const { return {extent.begin, extent.end}; }
  };

  // The last that begins before the offset, or at it.
  const Item* item_at(std::size_t offset) const {
    const auto next = std::ranges::upper_bound(reading.items, offset, {}, &Item::begin);
    return next == reading.items.begin() ? nullptr : &next[-1];
  }

  const Item::Mention* mention_at(std::size_t offset) const {
    if (const Item* item = item_at(offset))
      for (const Item::Mention& mention : item->mentions)
        if (surface::span_of(mention).holds(offset)) return &mention;
    return nullptr;
  }

  std::optional<Written> node_at(std::size_t offset) const {
    for (const auto& group : survey.groups)
      for (std::size_t member = 0; member < group->trees.size(); ++member)
        for (const auto& extent : group->trees[member].extents)
          if (const Written node{group.get(), member, extent}; node.span().holds(offset)) return node;
    return std::nullopt;
  }

  static void find_type(const Written& node, Subterm& subterm) {
    surface::Budget budget;
    surface::Inference types(*node.group, budget.unification, surface::excusing());
    subterm.is_in_doubt = types.has_errors() || uses_one_in_doubt(*node.group);
    subterm.type = subterm.is_in_doubt ? types.text(node.member, node.extent.node)
                                       : surface::text_of(types.type(node.member, node.extent.node));
  }

  std::string_view text(Span span) const { return source->text().substr(span.begin, span.end - span.begin); }

  std::shared_ptr<const Source> source;
  surface::Survey survey;
  surface::Reading reading;
};

Draft::Draft(std::shared_ptr<const Source> source, const Fetch& fetch) {
  Contents contents{std::move(source), surface::excusing(fetch)};
  contents.reading = read_draft(contents.source, contents.survey);
  contents_ = std::make_shared<const Contents>(std::move(contents));
}

std::vector<Draft::Problem> Draft::problems() const {
  const auto is_here = [&](const std::optional<Place>& place) {
    return place && place->source == contents_->source;
  };
  std::vector<Problem> all;
  for (const auto& [error, import] : contents_->survey.mistakes) {
    const std::optional<Place>& place = is_here(error.place()) ? error.place() : import;
    all.push_back({is_here(place) ? surface::span_from(*place) : Span(), error});
  }
  for (const Warning& warning : contents_->reading.warnings)
    if (is_here(warning.place())) all.push_back({surface::span_from(*warning.place()), warning, true});
  return all;
}

std::vector<Draft::Assert> Draft::asserts() const {
  std::vector<Assert> all;
  for (const auto& item : contents_->reading.items)
    if (const Span span{item.begin, item.end}; contents_->text(span).starts_with("assert"))
      all.push_back({span, item.assertion});
  return all;
}

std::vector<Draft::Symbol> Draft::symbols() const {
  std::vector<Symbol> all;
  for (const auto& item : contents_->reading.items)
    if (surface::declares(item))
      all.push_back(
          {surface::name_of(*item.meanings[0]), surface::span_of(item.mentions[0]), {item.begin, item.end}});
  return all;
}

std::optional<Draft::Subterm> Draft::subterm_at(std::size_t offset) const try {
  const auto* mention = contents_->mention_at(offset);
  const auto node = contents_->node_at(offset);
  if (!mention && !node) return std::nullopt;
  Subterm found{mention ? surface::span_of(*mention) : node->span()};
  found.text = surface::on_one_line(contents_->text(found.span));
  if (node && node->span() == found.span) {
    Contents::find_type(*node, found);
  } else {
    found.type = surface::name_of(*mention->meaning).type;
    if (found.type.empty()) return std::nullopt;
  }
  if (!mention) return found;
  const auto& meaning = *mention->meaning;
  if (meaning.probability && meaning.probability->text() != found.text)
    found.type += " = " + meaning.probability->text();
  found.is_in_doubt |= meaning.is_in_doubt;
  if (meaning.is_in_doubt || meaning.probability || meaning.is_declared) return found;
  found.is_open = meaning.group != nullptr;
  found.definition = meaning.definition;
  return found;
} catch (const PastLimit&) {  // these two are among the problems
  return std::nullopt;
} catch (const OutOfFuel&) {
  return std::nullopt;
}

std::optional<Draft::Origin> Draft::origin_at(std::size_t offset) const {
  using namespace detail::surface;
  if (const auto* mention = contents_->mention_at(offset)) {
    const Definition& definition = mention->meaning->definition;
    if (prelude().meaning(definition.name) == mention->meaning) return std::nullopt;  // it has no file
    return Origin{definition.place.source->name(), definition.place};
  }
  if (const Item* item = contents_->item_at(offset); item && item->imported && offset < item->end)
    return Origin{item->imported->string()};
  const auto written = contents_->node_at(offset);
  if (!written) return std::nullopt;
  const Tree& tree = written->group->trees[written->member];
  const Node& node = tree.nodes[written->extent.node];
  const bool is_variable = node.form == Form::core && node.head.kind == Kind::var;
  if (!is_variable) return std::nullopt;
  return Origin{contents_->source->name(), tree.place(node.binder())};
}

std::vector<Draft::Name> Draft::names_at(std::size_t offset) const {
  using namespace detail::surface;
  const std::string_view before = contents_->text({0, offset});
  if (before.substr(before.rfind('\n') + 1).find("--") != std::string_view::npos) return {};

  std::vector<Name> all;
  std::unordered_set<std::string> taken;
  const auto offer = [&](Name name) {
    if (taken.insert(name.text).second) all.push_back(std::move(name));
  };
  if (const Item* here = contents_->item_at(offset)) {
    const std::size_t within = std::min(offset, here->end);
    for (const Item::Local& local : boost::adaptors::reverse(here->locals))
      if (local.begin <= within && within <= local.end) offer({std::string(local.name), Name::Is::local});
    // A def rec sees itself, and those that follow at once.
    const std::vector<Item>& items = contents_->reading.items;
    auto end = items.begin() + (here - items.data());
    end = std::find_if_not(end, items.end(), [](const Item& item) { return item.is_recursive; });
    for (const bool is_own : {true, false})
      for (const Item& item : boost::adaptors::reverse(boost::make_iterator_range(items.begin(), end)))
        if (declares(item) == is_own)
          for (const auto& meaning : item.meanings) offer(name_of(*meaning));
  }
  for (const std::string_view name : prelude().all()) offer(name_of(*prelude().meaning(name)));
  for (const std::string_view word : common_words) offer({std::string(word)});
  return all;
}

}  // namespace cohdiff
