#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/reference/case.hpp"
#include "dspc/reference/random.hpp"
#include "dspc/reference/statement.hpp"

// Graphs, updates and cases from a seed. A seed gives the same result on every platform.

namespace dspc::reference {

/// The forms that generate_graph() takes, for help texts.
inline constexpr std::string_view kGraphSpecs =
    "path:N, cycle:N, star:N, tree:N, diamonds:N, clique:N, random:N, power-law:N, components:N, "
    "grid:RxC, bipartite:AxB";

/// Whether `text` is the name of a family followed by a colon.
bool is_graph_spec(std::string_view text);

/// A graph such as "power-law:10000", with vertices named and ranked 0, 1, 2... N counts vertices,
/// but for `diamonds`. Time is close to linear in the result's size. Throws InputError.
Graph generate_graph(std::string_view spec, Kind kind = {}, std::uint64_t seed = 1);

/// The same graph in another order: `order` lists every rank once, highest first.
Graph reranked(const Graph& graph, std::span<const Rank> order);
/// The ranks by falling degree. Ties keep their order.
std::vector<Rank> by_degree(const Graph& graph);

/// How often each kind of thing was generated: by topic, then by name. For example
/// tallies["updates"]["delete a bridge"].
struct Distribution {
  std::map<std::string, std::map<std::string, std::uint64_t>> tallies;

  void add(const std::string& topic, const std::string& name) { ++tallies[topic][name]; }
  Distribution& operator+=(const Distribution& other);
  /// A paragraph for each topic, ending in a newline.
  [[nodiscard]] std::string to_string() const;
};

/// Random updates that aim at weak spots: bridges, hubs, what was just deleted, tied weights.
class UpdateGenerator {
 public:
  /// What the next updates are for.
  enum class Phase {
    scatter,    ///< Any update, anywhere. A new generator starts here.
    revisit,    ///< Any update, often where earlier ones were.
    grow,       ///< Insertions and lighter weights, which outdate labels.
    tear_down,  ///< Deletions and heavier weights, which take away what hid those labels.
    rewind,     ///< Takes recent updates of edges back, in any order.
  };

  /// With `edges_only`, no update adds or removes a vertex.
  explicit UpdateGenerator(std::uint64_t seed, bool edges_only = false, Statement statement = {})
      : random_(seed), edges_only_(edges_only), statement_(std::move(statement)) {}

  void enter(Phase phase) { phase_ = phase; }
  /// Switches a random subset of the ways to draw an update off, for as long as the others give
  /// one.
  void swarm();

  /// An update that is allowed on `graph` and changes it. The caller performs it. There is none
  /// where the phase, the statement or `edges_only` leaves none, or next to none.
  std::optional<Operation> next(const Graph& graph);
  [[nodiscard]] const Distribution& distribution() const { return distribution_; }

 private:
  class Moves;

  void remember(const Operation& update, const Graph& graph, bool is_new);

  Random random_;
  bool edges_only_;
  Statement statement_;
  Phase phase_ = Phase::scatter;
  std::uint64_t switched_off_ = 0;   // A bit for each move.
  std::vector<Operation> history_;   // The last updates of edges.
  std::vector<Operation> inverses_;  // Of those that have not been taken back.
  std::vector<Operation> undo_;      // Insertions of the edges that were deleted last.
  std::optional<Operation> last_insertion_;
  std::optional<std::string> last_removed_;
  std::uint64_t next_name_ = 0;
  Distribution distribution_;
};

struct CaseOptions {
  Kind kind;
  bool edges_only = false;
  /// Now and then, a case of up to about 1,100 vertices, with counts past 2^64 or distances past
  /// 1,023. The others start with at most 30.
  bool large = true;
  /// Cuts the case short. None has more than 40, or 60 with `swarm`.
  std::uint64_t most_updates = 40;
  /// Every state stays inside it, and now and then a case goes right up to one of its limits.
  Statement statement;
  /// The series that a campaign uses. Each case leaves out a random subset of the ways to draw an
  /// update, and most grow their graph and then tear it down. With `large`, every third case from 5
  /// to 86 has long distances, or counts past 2^31, 2^53 or 2^64, on at most 400 vertices.
  bool swarm = false;
};

/// Whether that case is one that may have more than 30 vertices.
bool is_large_case(std::uint64_t number, const CaseOptions& options);

/// Case `number` of the seed's endless series. It has no queries, since the runner asks its own.
/// Vertices are named 0, 1, 2..., and every update changes the graph. What was drawn is added to
/// `distribution`, if one is given.
Case generate_case(std::uint64_t seed, std::uint64_t number, const CaseOptions& options = {},
                   Distribution* distribution = nullptr);

}  // namespace dspc::reference
