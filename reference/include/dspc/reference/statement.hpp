#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dspc/reference/case.hpp"

namespace dspc::reference {

enum class UpdateKind { insert, erase, increase, decrease, add_vertex, remove_vertex };

inline constexpr std::array kUpdateKinds = {UpdateKind::insert,     UpdateKind::erase,
                                            UpdateKind::increase,   UpdateKind::decrease,
                                            UpdateKind::add_vertex, UpdateKind::remove_vertex};

/// "insert", "delete", "increase", "decrease", "add-vertex" or "remove-vertex".
std::string_view to_string(UpdateKind kind);

/// A set of kinds of update.
class UpdateKinds {
 public:
  constexpr UpdateKinds() = default;
  constexpr UpdateKinds(std::initializer_list<UpdateKind> kinds) {
    for (const UpdateKind kind : kinds) bits_ |= 1U << static_cast<unsigned>(kind);
  }
  static constexpr UpdateKinds all() { return with_bits((1U << kUpdateKinds.size()) - 1); }
  /// Reads "insert,delete" or "none". Throws std::invalid_argument.
  static UpdateKinds parse(std::string_view list);
  /// What the operation does to `graph`. An edge to a new vertex both inserts and adds a vertex.
  static UpdateKinds of(const Operation& operation, const Graph& graph);

  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  [[nodiscard]] constexpr bool contains(UpdateKind kind) const {
    return (UpdateKinds{kind} - *this).empty();
  }
  /// The inverse of parse().
  [[nodiscard]] std::string to_string() const;

  friend constexpr UpdateKinds operator+(UpdateKinds a, UpdateKinds b) {
    return with_bits(a.bits_ | b.bits_);
  }
  friend constexpr UpdateKinds operator-(UpdateKinds a, UpdateKinds b) {
    return with_bits(a.bits_ & ~b.bits_);
  }
  friend bool operator==(UpdateKinds, UpdateKinds) = default;

 private:
  static constexpr UpdateKinds with_bits(unsigned bits) {
    UpdateKinds kinds;
    kinds.bits_ = bits;
    return kinds;
  }

  unsigned bits_ = 0;
};

/// What a subject does. Generator, runner and shrinker keep every state of a case inside it. The
/// default is everything, exactly.
struct Statement {
  /// The limits on counts and distances are checked for all pairs on a graph of up to this many
  /// vertices. On a larger one they are checked from a few sources, and no answer past them is
  /// judged.
  static constexpr Rank kAllPairsUpTo = 2000;
  /// With Answers::paths, a pair that has more is not asked.
  static constexpr std::uint64_t kMostPathsListed = 1000;

  /// What is judged. Labels are compared only with `both`, and without a tolerance.
  Answers answers = Answers::both;
  /// `{}` for a static index.
  UpdateKinds allow = UpdateKinds::all();
  std::optional<Count> max_count;
  std::optional<Decimal> max_distance;
  std::optional<Decimal> max_weight;
  std::optional<Rank> max_vertices;
  bool integer_weights = false;
  /// There is a vertex, and each has a path to every other: strongly connected, if directed.
  bool connected = false;
  /// The relative error allowed; for scores, 1e-9 unless given. A double then holds every weight,
  /// and their sum, exactly.
  std::optional<double> tolerance;
  /// With a tolerance, takes weights that a double must round. That changes which paths tie, so it
  /// suits distances alone.
  bool rounded_weights = false;
  Scale scale;
  /// Several updates come between queries, and go to Subject::apply_batch() together.
  bool batches = false;
  /// The most edges on any shortest path.
  std::optional<Rank> max_hops;

  /// The tolerance in force, if there is one.
  [[nodiscard]] std::optional<double> allowed_error() const {
    return is_score(answers) ? tolerance.value_or(1e-9) : tolerance;
  }

  /// Throws std::invalid_argument, naming the flag, for a limit that nothing can meet.
  void validate() const;
  /// The flags of `dspc verify` that state the same, each after a space.
  [[nodiscard]] std::string flags() const;

  /// How the graph goes outside the statement, if it does.
  [[nodiscard]] std::optional<std::string> objection(const Graph& graph) const;
  /// The same of an operation on `graph`, and the graph that it leads to. May throw as perform().
  [[nodiscard]] std::optional<std::string> objection(const Operation& operation,
                                                     const Graph& graph) const;
  /// Throws InputError, with the line, for the first state or operation that is outside.
  void require(const Case& input) const;
  [[nodiscard]] bool admits(const Case& input) const;
  [[nodiscard]] bool admits_weight(Decimal weight) const;
  /// Whether the count and the distance are within their limits.
  [[nodiscard]] bool admits(const Answer& answer) const;
  /// The same for a pair of this admitted graph, whose paths must also be within `max_hops`.
  [[nodiscard]] bool admits(const Answer& answer, const Graph& graph) const;

  /// Nothing if `found` will do for `expected`. Otherwise the part that is wrong, the distance
  /// before the count.
  [[nodiscard]] std::optional<Answers> wrong_part(const Answer& found,
                                                  const Answer& expected) const;

  friend bool operator==(const Statement&, const Statement&) = default;
};

/// The answer of code that computes in floating point; an infinite distance is no path. Throws
/// BadAnswer for a negative number or NaN, and for a count that is not whole within `tolerance`.
Answer floating_answer(double distance, double count, double tolerance = 1e-9);

/// Reads a line that a subject has printed: source, target, and then the distance and the count or
/// just the one that is judged. With a tolerance they may be floating point. Throws InputError.
AnswerLine parse_answer(std::string_view line, const Statement& statement);

struct ReplyLine {
  std::vector<std::string> vertices;  ///< Of the query, as repeated. None for a group.
  Reply reply;
};

/// The same for any kind of answer.
ReplyLine parse_reply(std::string_view line, const Statement& statement);
/// The inverse, with tabs and no newline.
std::string reply_line(const Operation& query, const Reply& reply);

/// A number that no answer can hold.
class BadAnswer : public InputError {
 public:
  explicit BadAnswer(const std::string& cause, std::string hint = {})
      : InputError(cause), hint_(std::move(hint)) {}
  /// The statement that would explain it, as a sentence; or empty.
  [[nodiscard]] const std::string& hint() const noexcept { return hint_; }

 private:
  std::string hint_;
};

}  // namespace dspc::reference
