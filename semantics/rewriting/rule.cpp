#include "semantics/rewriting/rule.hpp"

namespace cohdiff {

std::string_view to_string(Rule rule) {
  switch (rule) {
    case Rule::beta: return "beta";
    case Rule::d_beta: return "D-beta";
    case Rule::fix: return "fix";
    case Rule::succ: return "succ";
    case Rule::pred_zero: return "pred-zero";
    case Rule::pred_succ: return "pred-succ";
    case Rule::ifz_zero: return "ifz-zero";
    case Rule::ifz_succ: return "ifz-succ";
    case Rule::let: return "let";
    case Rule::lin_zero: return "lin-zero";
    case Rule::lin_sum: return "lin-sum";
    case Rule::proj_succ_above: return "proj-succ-above";
    case Rule::proj_pred_above: return "proj-pred-above";
    case Rule::proj_ifz_above: return "proj-ifz-above";
    case Rule::proj_let_above: return "proj-let-above";
    case Rule::proj_theta_above: return "proj-theta-above";
    case Rule::proj_flip_above: return "proj-flip-above";
    case Rule::proj_inj_above: return "proj-inj-above";
    case Rule::proj_proj_above: return "proj-proj-above";
    case Rule::proj_ifz_below: return "proj-ifz-below";
    case Rule::proj_let_below: return "proj-let-below";
    case Rule::proj_theta_below: return "proj-theta-below";
    case Rule::proj_flip_below: return "proj-flip-below";
    case Rule::proj_inj_below: return "proj-inj-below";
    case Rule::proj_proj_below: return "proj-proj-below";
    case Rule::proj_lam: return "proj-lam";
    case Rule::proj_app: return "proj-app";
    case Rule::proj_d: return "proj-D";
    case Rule::d_proj: return "D-proj";
    case Rule::proj0_theta: return "proj0-theta";
    case Rule::proj1_theta: return "proj1-theta";
    case Rule::proj_inj_same: return "proj-inj-same";
    case Rule::proj_inj_other: return "proj-inj-other";
    case Rule::proj_flip: return "proj-flip";
    case Rule::coin: return "coin";
  }
  __builtin_unreachable();
}

}  // namespace cohdiff
