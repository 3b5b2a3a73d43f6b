#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

namespace dspc::python {

/// A readers-writer lock for threads that hold the GIL, which guards its state. Threads wait
/// without the GIL, and Ctrl-C ends their wait. A reader may enter again. Any other second entry,
/// as from a signal handler, throws rather than deadlock.
///
/// Threads enter in the order of their coming, except that readers overtake a writer who has to
/// wait anyway. So a long read delays updates, but not the queries behind them.
class Gate {
 public:
  enum class Access { read, long_read, write };

  /// Holds the gate for reading while it lives.
  class Reader {
   public:
    explicit Reader(Gate& gate) : gate_(gate) { gate_.enter(Access::read); }
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;
    ~Reader() { gate_.leave(); }

   private:
    Gate& gate_;
  };

  /// Marks a thread that reads without entering, and that a writer inside may be waiting for. If it
  /// then tries to enter, it throws where it might have waited.
  class Visitor {
   public:
    explicit Visitor(Gate& gate) : gate_(gate) {
      gate_.visitors_.push_back(std::this_thread::get_id());
    }
    Visitor(const Visitor&) = delete;
    Visitor& operator=(const Visitor&) = delete;
    ~Visitor() {
      gate_.visitors_.erase(std::ranges::find(gate_.visitors_, std::this_thread::get_id()));
    }

   private:
    Gate& gate_;
  };

  Gate();
  Gate(const Gate&) = delete;
  Gate& operator=(const Gate&) = delete;
  ~Gate();

  /// Throws UnusableIndex in a process that was forked while another thread was writing.
  void enter(Access access);
  void leave();
  /// Whether the calling thread is inside, waiting to be, or a visitor.
  [[nodiscard]] bool knows_caller() const;
  [[nodiscard]] bool has_visitors() const { return !visitors_.empty(); }

  /// Makes every gate forget the other threads, which the child of a fork does not have.
  static void after_fork();

 private:
  struct Entry {
    std::thread::id thread;
    Access access;
    bool in_turn;  // It overtook nobody.
  };

  [[nodiscard]] bool is_waiting() const;
  [[nodiscard]] bool is_visiting() const;
  [[nodiscard]] bool has_room(Access access) const;
  [[nodiscard]] bool may_overtake(Access access) const;
  bool wait_to_enter(Access access);
  void wake();

  std::vector<Entry> inside_;
  std::vector<std::thread::id> waiting_;
  std::vector<std::thread::id> visitors_;
  bool lost_writer_ = false;

  std::mutex mutex_;
  std::condition_variable woken_;
  std::uint64_t wakings_ = 0;  // Changed under both the GIL and the mutex.
};

/// One way through a gate, for a `with` statement.
struct Passage {
  Gate* gate;
  Gate::Access access;
};

}  // namespace dspc::python
