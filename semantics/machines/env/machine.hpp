#pragma once

#include "semantics/machines/coins.hpp"
#include "semantics/machines/env/code.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::detail::env {

// With `stop_at_loops`, a run that is seen to have no value ends as if out of fuel.
Run execute(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer,
            bool stop_at_loops = false);

}  // namespace cohdiff::detail::env
