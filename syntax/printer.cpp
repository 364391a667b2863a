#include "syntax/printer.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <unordered_map>

#include "syntax/stack.hpp"
#include "syntax/surface/names.hpp"

namespace cohdiff {
namespace {

enum class Precedence { binder, sum, application, atom };

Precedence precedence(Kind kind) {
  switch (kind) {
    case Kind::lam:
    case Kind::let:
    case Kind::ifz: return Precedence::binder;
    case Kind::sum: return Precedence::sum;
    case Kind::var:
    case Kind::num:
    case Kind::zero:
    case Kind::coin: return Precedence::atom;
    default: return Precedence::application;
  }
}

// A bound from below, which takes time in proportion to the shared term.
class LeastLength {
 public:
  double operator()(const Term& term) {
    if (const auto known = lengths_.find(term.identity()); known != lengths_.end()) return known->second;
    double length = term.is(Kind::lam) ? std::size("\\x:. ") - 1 : 1;
    if (term.is(Kind::lam) || term.is(Kind::zero)) length += of_type(construct_of(term).annotation);
    for (const Term& operand : term.operands()) length += detail::deep([&] { return (*this)(operand); });
    if (term.size() > 64 || length > 64) lengths_[term.identity()] = length;
    return length;
  }

 private:
  double of_type(Type type) {
    if (type.is_ground()) return std::size("nat") - 1;
    if (const auto known = types_.find(type); known != types_.end()) return known->second;
    const std::string_view signs = type.domain().is_ground() ? " -> " : "() -> ";
    const double parts = detail::deep([&] { return of_type(type.domain()) + of_type(type.codomain()); });
    return types_[type] = parts + static_cast<double>(signs.size());
  }

  std::unordered_map<Type, double, boost::hash<Type>> types_;
  std::unordered_map<const Term::Node*, double> lengths_;
};

}  // namespace

bool text_exceeds(const Term& term, std::size_t bytes) {
  return LeastLength()(term) > static_cast<double>(bytes);
}

class Printer::Pass {
 public:
  Pass(const Printer& printer, std::size_t width, const std::vector<std::string>& free)
      : printer_(printer), width_(width) {
    for (const std::string& name : free) enter(name);
  }

  std::string text;
  bool is_cut() const { return text.size() > width_; }

  void write(const Term& term, Precedence context) {
    if (is_cut()) return;
    if (const std::string* name = abbreviation(term)) {
      text += *name;
      return;
    }
    const bool bracketed = precedence(term.kind()) < context;
    if (bracketed) text += '(';
    detail::deep([&] { write_construct(term); });
    if (bracketed) put(")");
  }

  void write_construct(const Term& term) {
    switch (term.kind()) {
      case Kind::var: return put(variable(term.number()));
      case Kind::num: return put(std::to_string(term.number()));
      case Kind::zero: return put("zero[", term.type(), "]");
      case Kind::coin: return put("coin(" + std::string(term.name().text()) + ")");
      case Kind::lam: {
        const std::string name = safe_name(term.name(), term[0]);
        put("\\" + name + ":", term.type().domain(), ". ");
        return write_under(name, term[0]);
      }
      case Kind::let: {
        const std::string name = safe_name(term.name(), term[1]);
        put(keyword(term.head()) + " " + name + " = ");
        write(term[0], Precedence::sum);
        put(" in ");
        return write_under(name, term[1]);
      }
      case Kind::ifz:
        put(keyword(term.head()) + " ");
        write(term[0], Precedence::sum);
        put(" then ");
        write(term[1], Precedence::sum);
        put(" else ");
        return write(term[2], Precedence::binder);
      case Kind::app:
        write(term[0], Precedence::application);
        put(" ");
        return write(term[1], Precedence::atom);
      case Kind::sum:
        write(term[0], Precedence::sum);
        put(" + ");
        return write(term[1], Precedence::application);
      default: put(keyword(term.head()) + " "); return write(term[0], Precedence::atom);
    }
  }

 private:
  void put(std::string_view piece) {
    if (!is_cut()) text += piece;
  }

  void put(std::string_view before, Type type, std::string_view after) {
    put(before);
    detail::append_type(text, type, width_);
    put(after);
  }

  const std::string* abbreviation(const Term& term) const {
    const std::string* name = printer_.name_of(term);
    const auto hiding = name ? levels_.find(*name) : levels_.end();
    return hiding == levels_.end() || hiding->second.empty() ? name : nullptr;
  }

  std::string variable(std::size_t index) const {
    return index < names_.size() ? names_[names_.size() - 1 - index]
                                 : "#" + std::to_string(index - names_.size());
  }

  bool would_capture(const std::string& name, const Term& body) const {
    const auto outer = levels_.find(name);
    return outer != levels_.end() && !outer->second.empty() &&
           body.may_use(names_.size() - outer->second.back());
  }

  std::string safe_name(Name wanted, const Term& body) const {
    std::string name(wanted.text());
    if (would_capture(name, body)) name += '\'';
    if (would_capture(name, body)) name += std::to_string(names_.size());
    while (would_capture(name, body)) name += '\'';
    return name;
  }

  void enter(const std::string& name) {
    levels_[name].push_back(names_.size());
    names_.push_back(name);
  }

  void write_under(const std::string& name, const Term& body) {
    enter(name);
    write(body, Precedence::binder);
    names_.pop_back();
    levels_[name].pop_back();
  }

  const Printer& printer_;
  std::size_t width_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::vector<std::size_t>> levels_;
};

const std::string* Printer::name_of(const Term& term) const {
  if (!program_ || !term.is_closed()) return nullptr;
  if (const std::string* own = program_->names().name_of(term, except_)) return own;
  const std::string* standard = detail::surface::prelude().name_of(term, except_);
  return standard && !program_->names().meaning(*standard) ? standard : nullptr;
}

std::string Printer::print(const Term& term, Fuel& fuel, const std::vector<std::string>& free) const {
  constexpr std::uint64_t bytes_per_unit = 4;
  constexpr std::uint64_t most_bytes = 1 << 30;
  Pass pass(*this, std::min(fuel.left(), most_bytes / bytes_per_unit) * bytes_per_unit, free);
  pass.write_construct(term);
  if (pass.text.size() > most_bytes || (pass.is_cut() && !program_ && text_exceeds(term, most_bytes)))
    throw OutOfRoom("with its definitions written out, this term is past the limit of 1 GiB");
  if (pass.is_cut()) throw OutOfFuel();
  fuel.spend(pass.text.size() / bytes_per_unit);
  return std::move(pass.text);
}

std::string Printer::preview(const Term& term, std::size_t width,
                             const std::vector<std::string>& free) const {
  Pass pass(*this, width, free);
  pass.write(term, Precedence::binder);
  return pass.is_cut() ? pass.text + "..." : pass.text;
}

std::string to_string(const Term& term) {
  Fuel fuel(16 << 20);
  std::string text;
  if (!fuel.suffices_for(fuel.left(), [&] { text = Printer().print(term, fuel); }))
    throw OutOfRoom("with its definitions written out, this term is past the limit of 64 MiB");
  return text;
}

std::string keyword(const Head& head) {
  const std::string bit = head.bit ? "1" : "0";
  const std::string depth = head.depth == 0 ? "" : "^" + std::to_string(head.depth);
  switch (head.kind) {
    case Kind::var: return "variable";
    case Kind::lam: return "lambda";
    case Kind::app: return "application";
    case Kind::fix: return "fix";
    case Kind::num: return "numeral";
    case Kind::succ: return "succ" + depth;
    case Kind::pred: return "pred" + depth;
    case Kind::ifz: return "ifz" + depth;
    case Kind::let: return "let" + depth;
    case Kind::diff: return "D";
    case Kind::proj: return "proj" + bit + depth;
    case Kind::inj: return "inj" + bit + depth;
    case Kind::theta: return "theta" + depth;
    case Kind::flip: return "flip" + (head.number == 0 ? "" : std::to_string(head.number)) + depth;
    case Kind::zero: return "zero";
    case Kind::sum: return "+";
    case Kind::coin: return "coin";
  }
  __builtin_unreachable();
}

}  // namespace cohdiff
