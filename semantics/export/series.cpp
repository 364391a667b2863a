#include "semantics/export/series.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "semantics/export/notation.hpp"
#include "semantics/series/normaliser.hpp"
#include "syntax/parameters.hpp"
#include "syntax/stack.hpp"

namespace cohdiff {
namespace detail::series {
namespace {

std::string joined_by(const auto& parts, std::string_view separator) {
  return fmt::format("{}", fmt::join(parts, separator));
}

// A name that ends like this would be taken for a component or a derivative.
bool looks_decorated(std::string_view name) {
  return name.ends_with('\'') || (name.size() > 3 && name.substr(name.size() - 3, 2) == "\xE2\x82");
}

class SeriesWriter {
 public:
  SeriesWriter(Forms& forms, const Notation& notation)
      : forms_(forms),
        signs_(notation),
        taken_(forms.field.parameters().begin(), forms.field.parameters().end()) {}

  std::string whole(const Form& form, const Context& context) {
    for (std::size_t i = 0; i < context.size(); ++i) {
      const std::string& name = *taken_.insert(context[i].name).first;
      shown_[form.parameters[i]] = {looks_decorated(name) ? "(" + signs_.name(name) + ")"
                                                          : signs_.name(name)};
      context_.insert(form.parameters[i]);
    }
    std::string text = statement(
        form, std::span(form.parameters.data(), form.parameters.size()).subspan(context.size()), "");
    for (std::size_t i = 0; i < named_.size(); ++i) {
      if (i == 0) text.append(signs_.new_line).append(signs_.where);
      const Form& definition = *forms_[named_[i]].definition;
      std::vector<Symbol> parameters = lifted_parameters(named_[i]);
      parameters.insert(parameters.end(), definition.parameters.begin(), definition.parameters.end());
      text.append(signs_.new_line).append(signs_.indent);
      text += statement(definition, parameters, name_of(named_[i]));
    }
    return text.find('\n') == std::string::npos ? text : fmt::format(fmt::runtime(signs_.lines), text);
  }

  bool has_equations() const { return !named_.empty(); }

 private:
  struct Shown {
    std::string text;
    Range range;  // of an index
  };
  struct Expression {
    std::string text;
    bool is_compound = false;  // it needs brackets as a direction
  };

  // Names symbols until it goes out of scope.
  class Binders {
   public:
    explicit Binders(SeriesWriter& writer) : writer_(writer) {}
    Binders(const Binders&) = delete;
    Binders& operator=(const Binders&) = delete;
    ~Binders() {
      for (const std::string& name : names_) writer_.taken_.erase(name);
    }

    std::string bind(Symbol symbol, Range range = {}) {
      const auto& [type, name, definition, uses, is_index] = writer_.forms_[symbol];
      std::vector<std::string> wishes{"x", "y", "z"};
      if (is_index) wishes = {"n", "m", "k", "j", "i"};
      if (!type.is_ground()) wishes = {"f", "g", "h"};
      if (!name.text().empty() && name.text() != "_" && !looks_decorated(name.text()))
        wishes = {std::string(name.text())};
      names_.push_back(writer_.unused(wishes));
      return (writer_.shown_[symbol] = {writer_.signs_.name(names_.back()), range}).text;
    }

    std::string bind_all(std::span<const Symbol> symbols) {
      std::vector<std::string> names;
      for (const Symbol symbol : symbols) names.push_back(bind(symbol));
      return joined_by(names, ", ");
    }

   private:
    SeriesWriter& writer_;
    std::vector<std::string> names_;
  };

  std::string unused(const std::vector<std::string>& wishes) {
    for (std::size_t k = 0;; ++k, forms_.fuel.spend()) {
      const std::size_t round = k / wishes.size();
      std::string name = wishes[k % wishes.size()] + (round > 0 ? std::to_string(round + 1) : "");
      if (taken_.insert(name).second) return name;
    }
  }

  // The main series if it has no name, and otherwise an equation. A long one has a line for each addend.
  std::string statement(const Form& form, std::span<const Symbol> parameters, const std::string& name) {
    Binders binders(*this);
    const std::string names = binders.bind_all(parameters);
    const std::string left = !name.empty()   ? name + (names.empty() ? "" : "(" + names + ")") + " = "
                             : names.empty() ? ""
                                             : fmt::format(fmt::runtime(signs_.lambda), names);
    std::vector<std::string> addends;
    for (Expression& addend : addends_of(form)) addends.push_back(std::move(addend.text));
    std::string line = left + joined_by(addends, " + ");
    if (line.size() <= signs_.widest_line) return line;
    const std::string_view deeper = name.empty() ? "" : signs_.indent;
    return left + joined_by(addends, fmt::format("{}{}{}+ ", signs_.new_line, signs_.indent, deeper));
  }

  Expression nested(const Form& form) {
    if (form.addends.empty()) return {"0"};
    if (const Factor* factor = contraction_of(form)) return {applied(*factor, false)};
    if (form.variable && shown_.contains(form.variable)) return {shown_[form.variable].text};
    Binders binders(*this);
    const std::string names = binders.bind_all({form.parameters.data(), form.parameters.size()});
    const std::vector<Expression> addends = deep([&] { return addends_of(form); });
    Expression sum{names.empty() ? "" : fmt::format(fmt::runtime(signs_.lambda), names),
                   !names.empty() || addends.size() > 1 || addends[0].is_compound};
    for (const Expression& addend : addends)
      sum.text += (&addend == addends.data() ? "" : " + ") + addend.text;
    return sum;
  }

  // The factor f₀ of λx. f₀(x).
  const Factor* contraction_of(const Form& form) {
    if (form.addends.size() != 1 || form.addends[0].factors.size() != 1 || form.type.depth() > 0)
      return nullptr;
    const Addend& addend = form.addends[0];
    const Factor* factor = addend.factors[0];
    const bool is_alone = addend.weight == forms_.one && addend.guards.empty() && vector_of(addend) == factor;
    return is_alone && factor->directions.empty() && !forms_[factor->head].definition &&
                   std::ranges::equal(factor->arguments, form.parameters, {}, &Form::variable)
               ? factor
               : nullptr;
  }

  // In the order of their words, with like terms added. Zero has the one addend 0.
  std::vector<Expression> addends_of(const Form& form) {
    struct Written {
      Word word;
      Expression product;
      std::string sum;
      RationalFunction weight;
    };
    std::vector<Written> all;
    std::map<std::string, std::size_t> places;
    for (const Addend& addend : form.addends) {
      Binders binders(*this);
      const Factor* vector = vector_of(addend);
      const std::string sum = summation(addend, vector, binders);
      std::optional<Expression> product = product_of(addend, vector, form);
      if (!product) continue;
      forms_.fuel.spend(4 + product->text.size() / 4);
      const auto [place, is_new] = places.emplace(sum + product->text, all.size());
      if (is_new) all.push_back({addend.word, std::move(*product), sum});
      all[place->second].weight = all[place->second].weight + addend.weight;
    }
    std::ranges::stable_sort(all, {}, &Written::word);
    std::vector<Expression> addends;
    for (const auto& [word, product, sum, weight] : all) {
      const std::string before = sum + weight_of(weight);
      addends.push_back({before + product.text, product.is_compound || !before.empty()});
    }
    if (addends.empty()) addends.push_back({"0"});
    return addends;
  }

  // Σ(n) x[n] ⟨n⟩ is x. This is such a factor x, if the addend has one.
  const Factor* vector_of(const Addend& addend) {
    const Symbol index = addend.numeral.index;
    if (addend.numeral != Numeral{index} || addend.range_of(index) != Range()) return nullptr;
    const Factor* found = nullptr;
    const auto reads = [&](const Form* form) { return form->free.contains(index); };
    for (const Factor* factor : addend.factors) {
      if (factor->index == index) found = factor;
      if (std::ranges::any_of(factor->arguments, reads) ||
          std::ranges::any_of(factor->directions, reads, &Direction::form) ||
          forms_[factor->head].uses.contains(index))
        return nullptr;
    }
    return found;
  }

  std::string summation(const Addend& addend, const Factor* vector, Binders& binders) {
    std::vector<std::string> indices;
    for (const Factor* factor : addend.factors) {
      const Range range = addend.range_of(factor->index);
      if (range.low == range.high)
        shown_[factor->index] = {std::to_string(range.low), range};
      else if (factor != vector)
        indices.push_back(condition(binders.bind(factor->index, range), range));
    }
    if (indices.empty()) return "";
    return fmt::format(fmt::runtime(signs_.sum), joined_by(indices, ", ")).append(signs_.times);
  }

  // None if a guard fails.
  std::optional<Expression> product_of(const Addend& addend, const Factor* vector, const Form& form) {
    std::vector<std::string> parts;
    for (const auto& [index, range] : addend.guards) {
      if (!form.free.contains(index)) continue;
      const auto& [text, known] = shown_.at(index);
      if (range.high < known.low || known.high < range.low) return std::nullopt;
      if (known.low < range.low || range.high < known.high)
        parts.push_back("[" + condition(text, range) + "]");
    }
    std::map<std::string, unsigned> powers;
    for (const Factor* factor : addend.factors) {
      if (factor == vector) continue;
      const std::string text = applied(*factor);
      ++powers[fmt::format("{}[{}]", factor->directions.empty() ? text : "(" + text + ")",
                           shown_.at(factor->index).text)];
    }
    for (const auto& [text, power] : powers)
      parts.push_back(text + (power > 1 ? signs_.superscript(std::to_string(power)) : ""));
    if (!addend.word.empty()) parts.push_back(std::string(signs_.injection) + signs_.subscript(addend.word));
    parts.push_back(vector ? applied(*vector)
                           : fmt::format(fmt::runtime(signs_.numeral), numeral(addend.numeral)));
    return Expression{joined_by(parts, signs_.times), parts.size() > 1};
  }

  std::string applied(const Factor& factor, bool with_arguments = true) {
    std::vector<std::string> arguments;
    for (const Symbol symbol : lifted_parameters(factor.head)) arguments.push_back(shown_.at(symbol).text);
    const std::size_t lifted = arguments.size();
    if (with_arguments)
      for (const Form* argument : factor.arguments) arguments.push_back(nested(*argument).text);

    std::string text = name_of(factor.head) + (factor.word.empty() ? "" : signs_.subscript(factor.word));
    const std::size_t order = factor.directions.size();
    std::string partials;
    std::vector<std::string> directions;
    bool needs_brackets = order > 1;
    for (const auto& [position, form] : factor.directions) {
      if (arguments.size() > 1)
        partials.append(signs_.partial).append(signs_.subscript(std::to_string(lifted + position + 1)));
      else if (order <= 3)
        text += signs_.prime;
      Expression direction = nested(*form);
      needs_brackets |= direction.is_compound;
      directions.push_back(std::move(direction.text));
    }
    if (partials.empty() && order > 3) text += signs_.superscript(fmt::format("({})", order));
    if (!arguments.empty()) text += "(" + joined_by(arguments, ", ") + ")";
    if (order > 0)
      text.append(signs_.applied_to)
          .append(needs_brackets ? "(" + joined_by(directions, ", ") + ")" : directions[0]);
    forms_.fuel.spend(2 + text.size() / 4);
    return partials + text;
  }

  // A named series takes the bound symbols that it uses as its first arguments.
  std::vector<Symbol> lifted_parameters(Symbol head) {
    std::vector<Symbol> lifted;
    if (const Form* definition = forms_[head].definition)
      std::ranges::set_difference(forms_.needs(*definition), context_, std::back_inserter(lifted));
    return lifted;
  }

  std::string name_of(Symbol head) {
    if (!forms_[head].definition) return shown_.at(head).text;
    const auto [name, is_new] = series_names_.try_emplace(head);
    if (is_new) {
      name->second = signs_.name(unused({"R", "S", "T", "U", "V", "W"}));
      named_.push_back(head);
    }
    return name->second;
  }

  std::string numeral(const Numeral& n) const {
    const auto& [text, range] = n.index ? shown_.at(n.index) : Shown{"", {0, 0}};
    if (range.high <= n.minus || range.low == range.high)
      return std::to_string(range.low - std::min(range.low, n.minus) + n.plus);
    if (range.low < n.minus)
      return n.plus > 0 ? fmt::format("({}{}{}) + {}", text, signs_.monus, n.minus, n.plus)
                        : fmt::format("{}{}{}", text, signs_.monus, n.minus);
    if (n.plus < n.minus) return fmt::format("{}{}{}", text, signs_.minus, n.minus - n.plus);
    return n.plus > n.minus ? fmt::format("{} + {}", text, n.plus - n.minus) : text;
  }

  std::string condition(const std::string& index, const Range& range) const {
    if (range.low == range.high) return fmt::format("{} = {}", index, range.low);
    if (range.high == Range::endless)
      return range.low == 0 ? index : fmt::format("{}{}{}", index, signs_.at_least, range.low);
    return fmt::format("{}{}{}{}", range.low == 0 ? "" : fmt::format("{}{}", range.low, signs_.at_most),
                       index, signs_.at_most, range.high);
  }

  std::string weight_of(const RationalFunction& weight) const {
    if (weight == forms_.one) return "";
    const Formula formula = weight.formula();
    const std::string text = signs_.weight(formula);
    const bool is_sum = formula.text().find(' ') != std::string::npos;
    return fmt::format("{}{}", is_sum ? "(" + text + ")" : text, signs_.times);
  }

  Forms& forms_;
  const Notation& signs_;
  std::set<std::string> taken_;
  std::map<Symbol, Shown> shown_;
  Symbols context_;
  std::vector<Symbol> named_;  // in the order in which they were met
  std::map<Symbol, std::string> series_names_;
};

}  // namespace
}  // namespace detail::series

PowerSeries power_series(const Term& closure, const Context& context, std::uint64_t fuel) try {
  using namespace detail::series;
  detail::require_legal_values(closure);
  Fuel budget(fuel);
  Forms forms(parameters_of(closure), budget);
  const Form* form = closure.contains(Kind::fix) ? unfolded_form(closure, forms) : nullptr;
  if (!form) form = form_with_equations(closure, forms);
  SeriesWriter text(forms, detail::text_notation);
  return {context, body_type(context, closure.type()), text.whole(*form, context),
          SeriesWriter(forms, detail::latex_notation).whole(*form, context), text.has_equations()};
} catch (const OutOfRoom& limit) {
  throw Error(limit.what());
} catch (const OutOfFuel&) {
  throw Error("the series of this term is too large: raise --fuel, or look at a window of it with denote");
}

}  // namespace cohdiff
