// Figure `fig:int-typing-rules`, and a rule for `coin`. The premises of the figure that are ordinary typings
// are not nodes: they hold because the root is typed and each premise is about a subterm of its conclusion.
#include "semantics/derivations/kernel.hpp"

#include <algorithm>

#include "semantics/derivations/kernel_parts.hpp"
#include "syntax/stack.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace detail::kernel {
namespace {

bool inhabits(const Point& point, Type type) {
  if (point.args().size() != type.arity() || point.word().size() != type.depth()) return false;
  for (const Multiset& multiset : point.args()) {
    for (const Point& element : multiset)
      if (!detail::deep([&] { return inhabits(element, type.domain()); })) return false;
    type = type.codomain();
  }
  return point.word().find_first_not_of("01") == Word::npos;
}

bool same_multiset(Multiset left, Multiset right) {
  std::sort(left.begin(), left.end());
  std::sort(right.begin(), right.end());
  return left == right;
}

Point numeral_at(const Word& word, std::uint64_t value) { return {{}, word, value}; }

// One inference, whose premises are known to be right.
class Inference {
 public:
  Inference(const Derivation& derivation, const Derivation::Node& node)
      : nodes_(derivation.nodes), node_(node), term_(node.term) {}

  void check() const {
    require(static_cast<bool>(term_), "it has no term");
    require(inhabits(node_.point, term_.type()), "its point does not suit the type of its term");
    if (const Point point = conclusion(); node_.point != point)
      throw Wrong("its point should be " + to_string(point) + ", not " + to_string(node_.point));
    check_context();
  }

 private:
  // The point that the rule concludes, once its conditions are checked.
  Point conclusion() const {
    const std::string& rule = node_.rule;
    const std::size_t d = term_.depth();
    const Word r = term_.bit() ? "1" : "0";

    if (rule == "i-var") {
      expect(Kind::var, 0);
      require(term_.number() < node_.context.size(), "its variable is not in its context");
      require(node_.context[variable_level()].type == term_.type(),
              "its context gives its variable another type");
      return node_.point;
    }
    if (rule == "i-abs") {
      expect(Kind::lam, 1);
      const Point& b = premise(0, term_[0]);
      return curried(bound_points(0), b);
    }
    if (rule == "i-app") {
      expect(Kind::app);
      return applied(term_[0], term_[1]);
    }
    if (rule == "i-fix") {
      expect(Kind::fix);
      return applied(term_[0], term_);
    }
    if (rule == "i-num") {
      expect(Kind::num, 0);
      return numeral_at("", term_.number());
    }
    if (rule == "i-suc") {
      expect(Kind::succ, 1);
      const Point& n = premise(0, term_[0]);
      require(n.value() < UINT64_MAX, "the successor is too large");
      return numeral_at(n.word(), n.value() + 1);
    }
    if (rule == "i-prd0") {
      expect(Kind::pred, 1);
      return zero_premise();
    }
    if (rule == "i-prd+") {
      expect(Kind::pred, 1);
      const Point& n = positive_premise();
      return numeral_at(n.word(), n.value() - 1);
    }
    if (rule == "i-if0") {
      expect(Kind::ifz, 2);
      const Word& delta = zero_premise().word();
      return under(delta, premise(1, term_[1]));
    }
    if (rule == "i-if+") {
      expect(Kind::ifz, 2);
      const Word& delta = positive_premise().word();
      return under(delta, premise(1, term_[2]));
    }
    if (rule == "i-proj") {
      expect(Kind::proj, 1);
      const Point& a = premise(0, term_[0]);
      require(a.word().substr(d, 1) == r, "its premise is in the other component");
      return spliced(a, d, 1, "");
    }
    if (rule == "i-add") {
      expect(Kind::sum, 1);
      return premise(0, above(0).term == term_[0] ? term_[0] : term_[1]);
    }
    if (rule == "i-inj") {
      expect(Kind::inj, 1);
      return spliced(premise(0, term_[0]), d, 0, r);
    }
    if (rule == "i-sum") {
      expect(Kind::theta, 1);
      const Point& a = premise(0, term_[0]);
      const Word bits = a.word().substr(d, 2);
      require(bits != "11", "the two bits that it adds are both 1");
      return spliced(a, d, 2, bits == "00" ? "0" : "1");
    }
    if (rule == "i-diff") {
      expect(Kind::diff, 1);
      const Point& function = premise(0, term_[0]);
      const Multiset& marked = node_.point.args()[0];
      Multiset unmarked;
      for (const Point& a : marked) unmarked.push_back(spliced(a, 0, 1, ""));
      require(same_multiset(unmarked, function.args()[0]),
              "its multiset, without the first bits, is not that of its premise");
      const auto ones = std::ranges::count_if(marked, [](const Point& a) { return a.word()[0] == '1'; });
      require(ones <= 1, "more than one element of its multiset has the first bit 1");
      return curried(marked, under(ones == 1 ? "1" : "0", result_of(function)));
    }
    if (rule == "i-circ") {
      expect(Kind::flip, 1);
      const Point& a = premise(0, term_[0]);
      const Word alpha = a.word().substr(d, term_.number() + 2);
      return spliced(a, d, alpha.size(), alpha.back() + alpha.substr(0, alpha.size() - 1));
    }
    if (rule == "i-let") {
      expect(Kind::let, 2);
      const Point& n = premise(0, term_[0]);
      const Point& b = premise(1, term_[1]);
      for (const Point& use : bound_points(1))
        require(use == numeral_at("", n.value()),
                "its variable is used at another numeral than the bound one");
      return under(n.word(), b);
    }
    if (rule == "i-coin") {
      expect(Kind::coin, 0);
      const std::string_view p = term_.name().text();
      require((node_.point.value() == 0 && p != "0") || (node_.point.value() == 1 && p != "1"),
              "this coin never gives that numeral");
      return node_.point;
    }
    throw Wrong("there is no rule named '" + rule + "'");
  }

  // In every rule the context is the sum of those of the premises, but that i-var adds one use.
  void check_context() const {
    for (std::size_t i = 0; i < node_.premises.size(); ++i)
      require(above(i).context.size() == node_.context.size() + (term_.binds(i) ? 1 : 0),
              "a premise has other variables in its context");
    for (std::size_t level = 0; level < node_.context.size(); ++level) {
      const Binding& binding = node_.context[level];
      Multiset uses;
      if (term_.is(Kind::var) && level == variable_level()) uses.push_back(node_.point);
      for (std::size_t i = 0; i < node_.premises.size(); ++i) {
        const Binding& part = above(i).context[level];
        require(part.type == binding.type, "a premise gives a variable another type");
        uses.insert(uses.end(), part.points.begin(), part.points.end());
      }
      if (!same_multiset(binding.points, uses))
        throw Wrong("its context does not list exactly the uses of " + std::string(binding.name.text()));
    }
  }

  void expect(Kind kind, std::optional<std::size_t> premises = {}) const {
    require(term_.is(kind), "its rule is for another construct");
    require(premises ? node_.premises.size() == *premises : !node_.premises.empty(),
            "it has the wrong number of premises");
  }

  const Derivation::Node& above(std::size_t i) const { return nodes_[node_.premises[i]]; }
  std::size_t variable_level() const { return node_.context.size() - 1 - term_.number(); }

  const Point& premise(std::size_t i, const Term& subject) const {
    require(above(i).term == subject, "a premise is about the wrong term");
    return above(i).point;
  }

  const Point& zero_premise() const {
    require(premise(0, term_[0]).value() == 0, "its rule needs a first premise at 0");
    return above(0).point;
  }

  const Point& positive_premise() const {
    require(premise(0, term_[0]).value() > 0, "its rule needs a first premise above 0");
    return above(0).point;
  }

  const Multiset& bound_points(std::size_t i) const {
    const std::vector<Binding>& context = above(i).context;
    require(!context.empty() && context.back().type == bound_type(term_),
            "the context of a premise does not end with the bound variable");
    return context.back().points;
  }

  Point applied(const Term& function, const Term& argument) const {
    const Point& arrow = premise(0, function);
    Multiset shown;
    for (std::size_t i = 1; i < node_.premises.size(); ++i) shown.push_back(premise(i, argument));
    require(same_multiset(shown, arrow.args()[0]),
            "its later premises do not make up the multiset of the first");
    return result_of(arrow);
  }

  const std::vector<Derivation::Node>& nodes_;
  const Derivation::Node& node_;
  const Term& term_;
};

// The context of the root stands for the first lambdas of the claim.
void check_claim(const Derivation::Node& root, const Term& claimed, Point point) {
  const Term* term = &claimed;
  for (const Binding& binding : root.context) {
    require(*term && term->is(Kind::lam) && !point.args().empty(), "the context of the root is not empty");
    require(binding.type == bound_type(*term) && same_multiset(binding.points, point.args()[0]),
            "the context of the root is not the claimed one");
    term = &(*term)[0];
    point = result_of(point);
  }
  require(root.term == *term, "the root is about another term than the claimed one");
  require(root.point == point, "the root is at another point than the claimed one");
  Fuel fuel;
  derive_type(claimed, fuel);
}

}  // namespace
}  // namespace detail::kernel

Verification verify(const Derivation& derivation, const Term& term, const Point& point) {
  using namespace detail::kernel;
  const auto& nodes = derivation.nodes;
  std::size_t at = 0;
  try {
    require(!nodes.empty(), "the derivation is empty");
    std::vector<bool> is_premise(nodes.size());
    for (; at < nodes.size(); ++at) {
      require(at == 0 || is_premise[at], "it is a premise of no earlier node");
      for (const std::size_t premise : nodes[at].premises) {
        require(at < premise && premise < nodes.size(), "a premise is not a later node");
        require(!is_premise[premise], "a premise is used twice");
        is_premise[premise] = true;
      }
    }
    for (Fuel interruptible; at > 0; interruptible.spend()) Inference(derivation, nodes[--at]).check();
    check_claim(nodes[0], term, point);
  } catch (const Wrong& wrong) {
    return {Rejection{at, wrong.what()}};
  } catch (const TypeError& error) {
    return {Rejection{at, std::string("its term has no type: ") + error.what()}};
  }
  return {};
}

std::string to_string(const Rejection& rejection) {
  return "node " + std::to_string(rejection.node) + ": " + rejection.reason;
}

}  // namespace cohdiff
