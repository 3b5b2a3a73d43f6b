#include <fmt/format.h>

#include "check/structure.hpp"
#include "dspc/reference/check.hpp"

namespace dspc::reference {
namespace {

/// Walks one sorted list of labels.
class LabelCursor {
 public:
  static constexpr Rank kEnd = std::numeric_limits<Rank>::max();

  LabelCursor(std::span<const Label> labels, unsigned decimals)
      : rest_(labels), decimals_(decimals) {}

  [[nodiscard]] Rank hub() const { return rest_.empty() ? kEnd : rest_.front().hub; }

  /// Takes the next label if it is this hub's.
  Answer take(Rank wanted) {
    if (hub() != wanted) return {};
    const Label& label = rest_.front();
    rest_ = rest_.subspan(1);
    return {Decimal(label.distance, decimals_), label.count};
  }

 private:
  std::span<const Label> rest_;
  unsigned decimals_;
};

void compare_lists(Rank vertex, Direction side, LabelCursor found, LabelCursor expected,
                   Findings& findings) {
  while (found.hub() != LabelCursor::kEnd || expected.hub() != LabelCursor::kEnd) {
    const Rank hub = std::min(found.hub(), expected.hub());
    const Answer is = found.take(hub);
    const Answer should_be = expected.take(hub);
    if (is != should_be) findings.add(Finding::of_label(vertex, hub, side, is, should_be));
  }
}

}  // namespace

std::vector<Violation> compare_labels(const Labelling& found, const Labelling& expected,
                                      std::size_t limit) {
  const Rank size = expected.vertex_count();
  if (found.vertex_count() != size) {
    const Rank common = std::min(found.vertex_count(), size);
    return std::vector<Violation>(
        std::min<std::size_t>(limit, 1),
        {.vertex = (common == size ? found : expected).name(common),
         .problem = fmt::format("the index has {} vertices and should have {}",
                                found.vertex_count(), size)});
  }

  Findings defects(Invariant::structure, limit);
  Findings differences(Invariant::canonicity, limit);
  std::vector<Label> is;
  std::vector<Label> should_be;
  for (Rank vertex = 0; vertex < size; ++vertex) {
    for (const Direction side : directions(expected.kind())) {
      found.labels(vertex, side, is);
      expected.labels(vertex, side, should_be);
      if (found.decimals() == expected.decimals() && is == should_be) continue;
      if (auto defect = misplaced_hub(vertex, side, is, size)) {
        defects.add(std::move(*defect));
      } else {
        compare_lists(vertex, side, {is, found.decimals()}, {should_be, expected.decimals()},
                      differences);
      }
    }
  }
  std::vector<Violation> violations;
  (defects.count() > 0 ? defects : differences).report(expected, violations);
  return violations;
}

}  // namespace dspc::reference
