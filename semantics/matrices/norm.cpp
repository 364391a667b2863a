#include "semantics/matrices/norm.hpp"

#include "models/space.hpp"
#include "semantics/matrices/webs.hpp"
#include "semantics/rewriting/denotation.hpp"
#include "semantics/support/probes.hpp"
#include "syntax/source.hpp"
#include "syntax/typing.hpp"

namespace cohdiff {
namespace {

// The most that the true coefficients can add to the norm of the listed ones. On sub-distributions the
// monomials of given degrees add up to at most 1, so the points not listed count once for each list of
// degrees and each result.
std::optional<Rational> norm_of_doubt(const Denotation& denotation, bool gives_only_zero) {
  Rational doubt;
  if (denotation.status == Status::exact) return doubt;
  for (const Entry& entry : denotation.entries) {
    if (!entry.upper) return std::nullopt;
    doubt += *entry.upper - entry.coefficient;
  }
  if (denotation.unlisted == 0) return doubt;
  if (!denotation.unlisted || !gives_only_zero) return std::nullopt;
  Rational count = 1;
  for (unsigned bit = 0; bit < denotation.type.depth(); ++bit) count *= 2;
  for (std::size_t k = 1; k <= denotation.type.arity(); ++k)
    count = count * (denotation.window.max_size + k) / k;
  return doubt + count * *denotation.unlisted;
}

void bound_first_order(const Denotation& denotation, const NormSettings& settings, bool gives_only_zero,
                       NormReport& report) {
  const std::optional<Rational> doubt = norm_of_doubt(denotation, gives_only_zero);
  const Rational precision = std::max(settings.precision / 2, settings.precision - doubt.value_or(0));
  Fuel interruptible;
  category::Vector vector;
  for (const Entry& entry : denotation.entries) {
    interruptible.spend();
    vector.emplace(element_of(entry.point), entry.coefficient);
  }
  const category::Norm found =
      category::norm(object_of(denotation.type, Model::pcoh, interruptible), vector,
                     {precision, settings.only_membership, settings.fuel, InterruptScope::poll});
  report.norm = {found.lower, doubt ? std::optional(found.upper + *doubt) : std::nullopt};
  report.fuel_used = found.fuel_used;
  Type type = denotation.type;
  for (const category::Vector& argument : found.arguments) {
    TermMultiset& choice = report.at.emplace_back(TermMultiset{type.domain()});
    for (const auto& [element, weight] : argument) {
      const Point leaf = point_of(element);
      choice.add(weight, detail::leaf_term(leaf.word(), leaf.value()));
    }
    type = type.codomain();
  }

  report.out_of_fuel = found.out_of_fuel;
  if (!doubt)
    report.note =
        "no upper bound: the denotation is not exact, and what it leaves out has no bound on its total";
  else if (found.out_of_fuel)
    report.note = "fuel ran out before the bounds met: raise --fuel, or lower --max-size or --max-nat";
  else if (!settings.only_membership && !report.norm.within(settings.precision))
    report.note = "the bounds are as close as those of the denotation allow";
}

NormReport norm_of(const Denotation& denotation, const NormSettings& settings, bool gives_only_zero) {
  if (denotation.model != Model::pcoh) throw Error("a denotation in rel is a set of points, and has no norm");
  if (denotation.has_formulas())
    throw Error("the probability " + denotation.parameters[0] + " has no value, so there is no norm");
  NormReport report{denotation.type, denotation.window};
  report.context = denotation.context;
  if (denotation.type.order() <= 1) {
    bound_first_order(denotation, settings, gives_only_zero, report);
  } else {
    detail::try_definable_arguments(denotation, settings, report);
    report.note = "no upper bound above first order: the lower one is the best of some definable arguments";
    if (report.out_of_fuel) report.note += ", and fuel ran out before all were tried: raise --fuel";
  }
  return report;
}

}  // namespace

std::optional<bool> NormReport::is_morphism() const {
  if (norm.lower > 1) return false;
  return norm.upper && *norm.upper <= 1 ? std::optional(true) : std::nullopt;
}

NormReport norm(const Denotation& denotation, const NormSettings& settings) {
  return norm_of(denotation, settings, false);
}

NormReport norm(const Term& closed, const Window& window, const NormSettings& settings) {
  return norm(TermMultiset{closed.type(), {{1, closed}}}, window, settings);
}

NormReport norm(const TermMultiset& closed, const Window& window, const NormSettings& settings) {
  TermMultiset masses{closed.type};
  for (const auto& [weight, term] : closed.summands) {
    if (!term.is_closed()) throw Error("only a closed term has a norm: take its closure");
    masses.add(weight,
               detail::with_zero_results(term));  // the same norm, and finitely many points in a window
  }
  const Rational closer = settings.precision > 0 ? settings.precision / 1'000'000 : DenoteOptions().precision;
  const Denotation denotation = denote_multiset(masses, {Model::pcoh, window, settings.fuel / 2, closer});
  NormSettings rest = settings;
  rest.fuel -= std::min(denotation.fuel_used, settings.fuel / 2);
  NormReport report = norm_of(denotation, rest, true);
  report.fuel_used += denotation.fuel_used;
  if (denotation.status == Status::lower_bound && !report.out_of_fuel) {
    report.out_of_fuel = true;
    report.note +=
        (report.note.empty() ? "" : "; ") + std::string("fuel ran out on the denotation: raise --fuel");
  }
  return report;
}

}  // namespace cohdiff
