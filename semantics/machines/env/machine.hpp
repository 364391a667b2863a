#pragma once

#include "semantics/machines/coins.hpp"
#include "semantics/machines/env/code.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::detail::env {

Run execute(const Program& program, Coins& coins, Fuel& fuel,
            const std::function<void(const TraceLine&)>& trace, const Printer& printer);

}  // namespace cohdiff::detail::env
