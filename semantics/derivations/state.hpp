// The states of a trial. Their parts are interned, so that two runs which meet are seen to meet.
#pragma once

#include <boost/container_hash/hash.hpp>
#include <boost/pfr/core.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <optional>
#include <tuple>
#include <type_traits>

#include "models/point.hpp"
#include "syntax/fuel.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail::trial {

template <class T>
struct Link {
  T head;
  const Link* tail;
};

template <class T>
using List = const Link<T>*;

// Names a group of resources. They are numbered as they nest, from 1.
using Pool = std::size_t;
constexpr Pool empty_pool = 0;

// The unused copies of an element of a multiset or, with no point, the one use of a D's direction.
struct Resource {
  Pool pool;
  const Point* point;
  std::size_t left;
};

struct Argument;
using Arguments = List<const Argument*>;

// What a variable stands for.
struct Argument {
  enum class Is {
    closure,    // `term` in `environment`
    numeral,    // `value`, bound by a let
    supply,     // any element of `pool` that is left
    component,  // `whole` without its first bit, where a 1 uses up `pool`
  };

  Is is;
  const Term* term = nullptr;
  Arguments environment = nullptr;
  std::uint64_t value = 0;
  Pool pool = empty_pool;
  const Argument* whole = nullptr;
  std::size_t serial = 0;  // tells equal arguments apart while a run is recorded
};

// A result, or what is wanted of one: then a bit may be '?' and the value may be left open.
struct Leaf {
  Word word;
  std::optional<std::uint64_t> value;
};

// What waits for a result.
struct Frame {
  enum class Is {
    operand,    // of `term`; a test keeps `environment`, `arguments` and in `leaf` what is wanted next
    prefix,     // puts the word of `leaf` in front
    component,  // takes off the first bit, where a 1 uses up `pool`
    call,       // tries the first of `arguments` at an `element` of a `multiset` of `point`, and so on
    settle,     // compares with `point`, and requires `pool` and all later ones to be used up
  };

  Is is;
  const Term* term = nullptr;
  Arguments environment = nullptr;
  Arguments arguments = nullptr;
  Leaf leaf;
  Pool pool = empty_pool;
  const Point* point = nullptr;
  std::size_t multiset = 0;
  std::size_t element = 0;
};

// It evaluates `term`, or else uses `argument`, or else returns `leaf` to `frames`.
struct State {
  const Term* term = nullptr;
  Arguments environment = nullptr;
  const Argument* argument = nullptr;
  Arguments arguments = nullptr;  // one for each arrow of the type
  Leaf leaf;
  List<Frame> frames = nullptr;
  List<Resource> resources = nullptr;  // the latest pool first

  bool is_returning() const { return !term && !argument; }
  bool is_final() const { return is_returning() && !frames; }
};

// The structs above are compared and hashed by all their fields.
template <class T>
concept Record = std::is_aggregate_v<T>;

template <Record T>
bool operator==(const T& left, const T& right) {
  return boost::pfr::structure_tie(left) == boost::pfr::structure_tie(right);
}

template <Record T>
std::size_t hash_value(const T& record) {
  return boost::hash_value(boost::pfr::structure_tie(record));
}

// Keeps one copy of each value, at a fixed address.
template <class T>
class Store {
 public:
  // The copy, and whether it is new.
  std::pair<const T*, bool> insert(T value, Fuel& fuel) {
    const auto [found, is_new] = index_.insert(&copies_.emplace_back(std::move(value)));
    if (!is_new) copies_.pop_back();
    fuel.spend(is_new ? 1 + sizeof(T) / 32 : 1);
    return {*found, is_new};
  }

 private:
  struct ByValue {
    std::size_t operator()(const T* value) const { return hash_value(*value); }
    bool operator()(const T* left, const T* right) const { return *left == *right; }
  };

  std::deque<T> copies_;
  boost::unordered_flat_set<const T*, ByValue, ByValue> index_;
};

}  // namespace cohdiff::detail::trial
