#include "gate.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <stdexcept>
#include <unordered_set>

#include "dspc/error.hpp"
#include "gil.hpp"

namespace dspc::python {
namespace {

/// Never destroyed, since an index may outlive this module's static objects.
std::unordered_set<Gate*>& all_gates() {
  static auto* const gates = new std::unordered_set<Gate*>;
  return *gates;
}

std::thread::id caller() { return std::this_thread::get_id(); }

}  // namespace

Gate::Gate() { all_gates().insert(this); }

Gate::~Gate() { all_gates().erase(this); }

bool Gate::is_waiting() const { return std::ranges::find(waiting_, caller()) != waiting_.end(); }

bool Gate::is_visiting() const { return std::ranges::find(visitors_, caller()) != visitors_.end(); }

bool Gate::knows_caller() const {
  return std::ranges::find(inside_, caller(), &Entry::thread) != inside_.end() || is_waiting() ||
         is_visiting();
}

bool Gate::has_room(Access access) const {
  return inside_.empty() || (access != Access::write && inside_.front().access != Access::write);
}

// No writer starves: those who came in turn leave, then the long reads that overtook it meanwhile,
// and then the short ones.
bool Gate::may_overtake(Access access) const {
  return std::ranges::any_of(inside_, [&](const Entry& other) {
    return other.in_turn || (other.access == Access::long_read && access == Access::read);
  });
}

void Gate::enter(Access access) {
  bool in_turn = waiting_.empty();
  if (knows_caller()) {
    if (!has_room(access) || is_waiting() || (access == Access::write && is_visiting())) {
      throw std::runtime_error("this thread is in the middle of another call on the index");
    }
  } else if (!has_room(access) || !(in_turn || may_overtake(access))) {
    in_turn = wait_to_enter(access);
  }
  if (lost_writer_) {
    throw UnusableIndex(
        "this process was forked while another thread was updating the index, so its copy may "
        "hold half an update; fork between updates, or load a saved index");
  }
  inside_.push_back({caller(), access, in_turn});
}

void Gate::leave() {
  const auto last = std::ranges::find(inside_.rbegin(), inside_.rend(), caller(), &Entry::thread);
  if (last != inside_.rend()) inside_.erase(std::next(last).base());
  wake();
}

/// Says whether it was the caller's turn.
bool Gate::wait_to_enter(Access access) {
  waiting_.push_back(caller());
  const auto in_turn = [&] { return waiting_.front() == caller(); };
  bool interrupted = false;
  while (!interrupted && !(has_room(access) && (in_turn() || may_overtake(access)))) {
    without_gil([this, seen = wakings_] {
      std::unique_lock lock(mutex_);
      woken_.wait_for(lock, std::chrono::milliseconds(50), [&] { return wakings_ != seen; });
    });
    interrupted = PyErr_CheckSignals() != 0;
  }
  const bool was_in_turn = in_turn();
  std::erase(waiting_, caller());
  wake();
  if (interrupted) throw nb::python_error();
  return was_in_turn;
}

void Gate::wake() {
  if (waiting_.empty()) return;
  const std::scoped_lock lock(mutex_);
  ++wakings_;
  woken_.notify_all();
}

void Gate::after_fork() {
  for (Gate* const gate : all_gates()) {
    std::erase_if(gate->inside_, [&](const Entry& entry) {
      if (entry.thread == caller()) return false;
      if (entry.access == Access::write) gate->lost_writer_ = true;
      return true;
    });
    std::erase_if(gate->waiting_, [](std::thread::id thread) { return thread != caller(); });
    // A lost thread may hold the one or wait on the other, so even their destructors could hang.
    std::construct_at(&gate->mutex_);
    std::construct_at(&gate->woken_);
  }
}

}  // namespace dspc::python
