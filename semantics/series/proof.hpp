#pragma once

#include <string_view>

namespace cohdiff {

// How two terms were proved equal, with no window.
enum class Proof {
  none,
  series,        // they have the same finite series
  bisimulation,  // their series are recursive, and bisimilar
  congruence,    // they are the same but for a part, in which they are proved equal
};

std::string_view to_string(Proof proof);

}  // namespace cohdiff
