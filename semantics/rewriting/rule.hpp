#pragma once

#include <optional>
#include <string_view>

#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff {

// The paper's 34 rules, then the weighted rule of the probabilistic extension.
enum class Rule {
  beta,
  d_beta,
  fix,
  succ,
  pred_zero,
  pred_succ,
  ifz_zero,
  ifz_succ,
  let,
  lin_zero,
  lin_sum,
  proj_succ_above,
  proj_pred_above,
  proj_ifz_above,
  proj_let_above,
  proj_theta_above,
  proj_flip_above,
  proj_inj_above,
  proj_proj_above,
  proj_ifz_below,
  proj_let_below,
  proj_theta_below,
  proj_flip_below,
  proj_inj_below,
  proj_proj_below,
  proj_lam,
  proj_app,
  proj_d,
  d_proj,
  proj0_theta,
  proj1_theta,
  proj_inj_same,
  proj_inj_other,
  proj_flip,
  coin,
};
constexpr std::size_t paper_rule_count = static_cast<std::size_t>(Rule::coin);

std::string_view to_string(Rule rule);

struct Reduct {
  Rule rule;
  Term term;
};

namespace detail {

// Each applies its rules at the root of a term, where at most one of them matches.
std::optional<Reduct> main_rule(const Term& term, Fuel& fuel);
std::optional<Reduct> linear_rule(const Term& term);
std::optional<Reduct> projection_rule(const Term& term);  // all but proj-flip, which overlaps proj-proj-below
std::optional<Reduct> projection_flip_rule(const Term& term);

}  // namespace detail
}  // namespace cohdiff
