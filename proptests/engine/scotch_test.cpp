// Scotch allocates with malloc, so this program has one of its own that can fail.

#include <cerrno>

#include "engine/support.hpp"

extern "C" void* __libc_malloc(std::size_t size);  // NOLINT(bugprone-reserved-identifier)

namespace {
std::size_t allocations = 0;
std::size_t failing = 0;
}  // namespace

extern "C" void* malloc(std::size_t size) noexcept {
  if (++allocations != failing) return __libc_malloc(size);
  errno = ENOMEM;
  return nullptr;
}

namespace dspc::test {
namespace {

const Options kDissection{.ranking = Ranking::dissection, .threads = 1};

TEST(Scotch, AFailedAllocationNeverGivesAnotherOrder) {
  const Graph graph = generated("grid:20x20");
  const std::vector<std::string> right = Index::choose_order(graph, kDissection);
  allocations = 0;
  static_cast<void>(Index::choose_order(graph, kDissection));
  const std::size_t all = allocations;
  std::size_t refusals = 0;
  testing::internal::CaptureStderr();  // Scotch complains there.
  for (std::size_t which = all; which > all / 2; which -= 3) {
    try {
      allocations = 0;
      failing = which;
      const std::vector<std::string> order = Index::choose_order(graph, kDissection);
      failing = 0;
      EXPECT_EQ(order, right) << "allocation " << which;
    } catch (const std::bad_alloc&) {
      ++refusals;
    }
  }
  EXPECT_NE(testing::internal::GetCapturedStderr(), "");
  EXPECT_GT(refusals, 0);
}

TEST(Scotch, IsNotStartedWithoutHeadroom) {
  const Graph graph = generated("grid:60x60");
  Options options = kDissection;
  options.max_memory = 300'000;
  EXPECT_THROW(Index::choose_order(graph, options), MemoryLimitExceeded);
  options.ranking = Ranking::degree;
  EXPECT_EQ(Index::choose_order(graph, options).size(), 3600);
}

}  // namespace
}  // namespace dspc::test
