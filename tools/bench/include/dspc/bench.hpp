#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "dspc/graph.hpp"
#include "dspc/options.hpp"

/// The engine beside its rivals: the published algorithm, in the paper's experiments, and a search
/// with no index.
namespace dspc::bench {

enum class Experiment {
  build,
  query,
  insert,
  remove,
  stream,
  degrees,
  weight,
  nearby,
  layouts,
  live
};

struct Settings {
  std::set<Experiment> only;  ///< Empty for all but `layouts` and `live`.
  Ranking ranking = Ranking::degree;
  unsigned threads = 0;
  std::uint64_t seed = 1;
  std::size_t queries = 200'000;
  std::size_t insertions = 1000;
  std::size_t deletions = 1000;
  /// DecSPC is slow, so it takes only this many of the deletions, from the first on.
  std::size_t baseline_deletions = 20;
  /// Of these too the baseline takes `baseline_deletions`, since each is a deletion to it.
  std::size_t weight_changes = 1000;
  Layout layout = Layout::automatic;
};

/// Of some times, in seconds.
struct Summary {
  std::size_t count = 0;
  double mean = 0;
  double median = 0;
  double p99 = 0;

  static Summary of(std::vector<double> seconds);
};

/// One contestant in one experiment.
struct Row {
  std::string experiment;
  std::string contestant;
  Summary time;
  /// The rival's mean over this one, on the operations that both performed.
  std::optional<double> speedup;
  /// Sizes, and the means of what an update did.
  std::vector<std::pair<std::string, double>> figures;
};

/// A contestant gave a wrong answer, so its times mean nothing.
class WrongAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Reports each row as soon as it is measured. Returns how many answers were checked.
std::uint64_t run(const Graph& graph, const Settings& settings,
                  const std::function<void(const Row&)>& report);

}  // namespace dspc::bench
