#pragma once

#include <string_view>

namespace cohdiff {

// How two terms were proved equal, with no window.
enum class Proof {
  none,
  series,        // they have the same finite series
  bisimulation,  // their series are recursive, and bisimilar
  congruence,    // one of those holds once what they share is set aside
};

std::string_view to_string(Proof proof);

}  // namespace cohdiff
