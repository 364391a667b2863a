#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/interpretation/series.hpp"

namespace cohdiff::detail {

// Addends in the order in which they were found, with no leaf twice. Weights do not tell them apart.
class LeafTable {
 public:
  LeafTable() = default;
  LeafTable(const LeafTable&) = delete;
  LeafTable& operator=(const LeafTable&) = delete;

  // Its position, and whether it is new.
  std::pair<std::uint32_t, bool> insert(const Addend& leaf) {
    constexpr std::size_t few = 8;
    if (!index_ && size() < few) {
      const auto found =
          std::ranges::find_if(addends, [&](const Addend& other) { return same_leaf(leaf, other); });
      if (found != addends.end()) return {found - addends.begin(), false};
      addends.push_back(leaf);
      return {size() - 1, true};
    }
    if (!index_) index_ = std::make_unique<Index>(0, ByLeaf{this}, ByLeaf{this});
    while (index_->size() < size()) index_->insert(index_->size());
    addends.push_back(leaf);
    const auto [position, is_new] = index_->insert(size() - 1);
    if (!is_new) addends.pop_back();
    return {*position, is_new};
  }

  std::uint32_t size() const { return addends.size(); }
  Addend& operator[](std::size_t position) { return addends[position]; }
  const Addend& operator[](std::size_t position) const { return addends[position]; }
  void drop_index() { index_.reset(); }

  Addends addends;

 private:
  struct ByLeaf {
    const LeafTable* table;
    std::size_t operator()(std::uint32_t position) const { return hash_of_leaf((*table)[position]); }
    bool operator()(std::uint32_t left, std::uint32_t right) const {
      return same_leaf((*table)[left], (*table)[right]);
    }
  };
  using Index = boost::unordered_flat_set<std::uint32_t, ByLeaf, ByLeaf>;

  std::unique_ptr<Index> index_;
};

}  // namespace cohdiff::detail
