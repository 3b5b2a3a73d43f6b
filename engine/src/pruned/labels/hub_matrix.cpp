#include "pruned/labels/hub_matrix.hpp"

#include "base/avx2.hpp"

namespace dspc::detail {
namespace {

using Bytes = HubMatrix::Bytes;

constexpr Bytes kAllFar = [] {
  Bytes bytes{};
  bytes.fill(HubMatrix::kFar);
  return bytes;
}();

std::uint8_t to_byte(Distance distance) {
  return static_cast<std::uint8_t>(std::min<Distance>(distance, HubMatrix::kFar));
}

using Witnesses = std::span<const HubMatrix::Witness>;

Bytes portable_distances(const Bytes* slots, Rank last, Witnesses witnesses) {
  Bytes least = kAllFar;
  for (const auto [slot, distance] : witnesses) {
    const Bytes& to_hub = slots[std::min(slot, last)];
    const auto onward = static_cast<std::uint8_t>(distance);
    const auto room = static_cast<std::uint8_t>(HubMatrix::kFar - onward);
    for (std::size_t k = 0; k < least.size(); ++k) {
      least[k] = std::min(least[k], static_cast<std::uint8_t>(std::min(to_hub[k], room) + onward));
    }
  }
  return least;
}

#ifdef DSPC_AVX2
DSPC_AVX2 Bytes avx2_distances(const Bytes* slots, Rank last, Witnesses witnesses) {
  note_use(Kernel::matrix);
  __m256i least = load(kAllFar.data());
  for (const auto& [slot, distance] : witnesses) {
    const __m256i onward = _mm256_set1_epi8(static_cast<char>(distance));
    least = _mm256_min_epu8(least, _mm256_adds_epu8(load(&slots[std::min(slot, last)]), onward));
  }
  Bytes result;
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(result.data()), least);
  return result;
}
#endif

}  // namespace

void HubMatrix::aim(const LabelTable& own, std::span<const IndexContents::Label> sources) {
  for (const Rank hub : hubs_) slot_of_[hub] = kNoRank;
  slot_of_.resize(own.size(), kNoRank);
  hubs_.clear();
  groups_.clear();
  slots_.clear();
  uses_vectors_ = own.uses_vectors();

  for (std::size_t first = 0; first < sources.size(); first += kGroup) {
    const auto group = sources.subspan(first, std::min(kGroup, sources.size() - first));
    const std::size_t first_slot = slots_.size();
    slots_.resize(first_slot + hubs_.size() + 1, kAllFar);
    for (std::size_t k = 0; k < group.size(); ++k) {
      const LabelList& list = own[group[k].hub];
      for (std::uint32_t i = own.tail(group[k].hub); i < list.size(); ++i) {
        if (!list.live(i)) continue;
        Rank& slot = slot_of_[list.hubs()[i]];
        if (slot == kNoRank) {
          slot = static_cast<Rank>(hubs_.size());
          hubs_.push_back(list.hubs()[i]);
          slots_.push_back(kAllFar);
        }
        slots_[first_slot + slot][k] = to_byte(list.distance(i));
      }
    }
    groups_.push_back({first_slot, static_cast<Rank>(hubs_.size())});
  }
}

Witnesses HubMatrix::select(const LabelTable& table, Rank v, Rank end, Distance bound,
                            std::vector<Witness>& scratch) const {
  const LabelList& list = table[v];
  const LabelList::NarrowCells cells = list.narrow();
  if (scratch.size() < list.size()) scratch.resize(list.size());
  // Neither test can be predicted, so the code does not branch on them.
  Witness* last = scratch.data();
  for (std::uint32_t i = table.tail(v), size = list.place(end); i < size; ++i) {
    *last = {i, static_cast<std::uint32_t>(cells.distance(i))};
    last += static_cast<int>(cells.distance(i) - 1 < bound - 1);  // A dead label has distance 0.
  }
  const std::span short_enough(scratch.data(), last);
  last = scratch.data();
  for (const auto [i, distance] : short_enough) {
    *last = {slot_of_[list.hubs()[i]], distance};
    last += static_cast<int>(last->slot != kNoRank);
  }
  return {scratch.data(), last};
}

Bytes HubMatrix::distances(std::size_t group, Witnesses witnesses) const {
  const auto [first_slot, size] = groups_[group];
#ifdef DSPC_AVX2
  if (uses_vectors_) return avx2_distances(&slots_[first_slot], size, witnesses);
#endif
  return portable_distances(&slots_[first_slot], size, witnesses);
}

}  // namespace dspc::detail
