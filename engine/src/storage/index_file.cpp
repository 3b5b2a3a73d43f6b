#include "dspc/index_file.hpp"

#include <atomic>
#include <mutex>

#include "graph/names.hpp"
#include "storage/checkpoint.hpp"
#include "storage/journal.hpp"

namespace dspc {
namespace storage {

/// A value that the first thread to ask for it makes.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(Make make) const {
    if (ready_.load(std::memory_order_acquire)) return *value_;
    const std::scoped_lock lock(making_);
    if (!value_) value_.emplace(make());
    ready_.store(true, std::memory_order_release);
    return *value_;
  }
  /// Forgets it, and returns it if it was made.
  std::optional<T> take() {
    ready_ = false;
    return std::exchange(value_, std::nullopt);
  }

 private:
  mutable std::mutex making_;
  mutable std::atomic<bool> ready_ = false;
  mutable std::optional<T> value_;
};

/// An index in memory, by rank.
struct Ranked {
  explicit Ranked(const Index& index) : contents(index.contents()) {
    Rank rank = 0;
    for (const Vertex vertex : index.order()) {
      if (ranks.size() <= detail::slot(vertex)) ranks.resize(detail::slot(vertex) + 1);
      ranks[detail::slot(vertex)] = rank++;
    }
  }

  std::unique_ptr<IndexContents> contents;
  std::vector<Rank> ranks;  // By handle.
};

}  // namespace storage

struct IndexFile::State {
  explicit State(storage::Source source) : reader(std::move(source)) { journal.read(reader); }
  State(storage::Reader file, storage::Journal records)
      : reader(std::move(file)), journal(std::move(records)) {}

  /// Whether the checkpoint alone is the index. If not, the calls below have to serve.
  [[nodiscard]] bool is_plain() const {
    journal.require_sound(reader);
    return journal.status().records == 0;
  }

  [[nodiscard]] Index replayed(Options options) const {
    journal.require_sound(reader);
    // A fresh order here would make the ranks depend on who reads the file.
    const bool auto_reorder = std::exchange(options.auto_reorder, false);
    Index index = storage::load_checkpoint(reader, options);
    journal.replay(reader, index);
    options.auto_reorder = auto_reorder;
    if (auto_reorder) index.set_options(std::move(options));
    return index;
  }
  [[nodiscard]] const Index& graph() const {
    return graph_.get([&] { return replayed({.layout = Layout::search}); });
  }
  [[nodiscard]] const storage::Ranked& ranked_graph() const {
    return ranked_graph_.get([&] { return storage::Ranked(graph()); });
  }
  [[nodiscard]] const IndexContents& labelled() const {
    if (!reader.header().has_labels) throw NoLabels();
    return *labels_.get([&] { return whole_.get([&] { return replayed({}); }).contents(); });
  }

  bool read_new_records() {
    const std::uint64_t done = journal.status().records;
    try {
      journal.read(reader);
    } catch (...) {
      journal.keep(done);
      throw;
    }
    if (journal.status().records == done) return false;
    ranked_graph_.take();
    labels_.take();
    whole_.take();
    if (std::optional<Index> index = graph_.take()) {
      journal.replay(reader, *index, done);
      graph_.get([&] { return std::move(*index); });
    }
    return true;
  }

  /// Whether the path still leads to the file that we have read, which may only have grown.
  [[nodiscard]] bool is_current() const {
    const storage::Source& source = reader.source();
    const storage::Header& header = reader.header();
    const std::uint64_t end =
        header.has_journal ? header.checkpoint_bytes + journal.status().bytes : source.size();
    return source.is_at_its_path() && source.read_afresh(0, header.size()) == header.encode() &&
           !source.read_afresh(end - 1, 1).empty();
  }

  storage::Reader reader;
  storage::Journal journal;

 private:
  storage::Lazy<Index> graph_;
  storage::Lazy<storage::Ranked> ranked_graph_;
  storage::Lazy<Index> whole_;
  storage::Lazy<std::unique_ptr<IndexContents>> labels_;
};

IndexFile::IndexFile(std::unique_ptr<State> state) : state_(std::move(state)) {}
IndexFile::IndexFile(IndexFile&& other) noexcept = default;
IndexFile& IndexFile::operator=(IndexFile&& other) noexcept = default;
IndexFile::~IndexFile() = default;

IndexFile IndexFile::open(const std::filesystem::path& path, Access access, FileSystem& files) {
  return IndexFile(std::make_unique<State>(storage::Source(path, access, files)));
}

IndexFile IndexFile::from_bytes(std::string bytes, std::string name) {
  return IndexFile(std::make_unique<State>(storage::Source(std::move(name), std::move(bytes))));
}

bool IndexFile::refresh() {
  if (state_->is_current()) return state_->read_new_records();
  state_ = std::make_unique<State>(state_->reader.source().reopened());
  return true;
}

IndexFile::Journal IndexFile::journal() const { return state_->journal.status(); }

IndexFile IndexFile::prefix(std::uint64_t records) const {
  auto state = std::make_unique<State>(state_->reader, state_->journal);
  state->journal.keep(records);
  return IndexFile(std::move(state));
}

IndexFile::Summary IndexFile::summary() const {
  Summary summary = state_->reader.summary();
  if (state_->is_plain()) return summary;
  summary.vertex_count = state_->graph().vertex_count();
  summary.edge_count = state_->graph().edge_count();
  summary.file_bytes =
      summary.graph_bytes + summary.label_bytes + journal().bytes + journal().torn_bytes;
  return summary;
}

Kind IndexFile::kind() const { return state_->reader.numbering().kind; }
bool IndexFile::has_labels() const { return state_->reader.header().has_labels; }

unsigned IndexFile::decimals() const {
  return state_->is_plain() ? state_->reader.header().decimals
                            : state_->ranked_graph().contents->decimals();
}

Rank IndexFile::vertex_count() const {
  return state_->is_plain() ? state_->reader.numbering().vertices
                            : static_cast<Rank>(state_->graph().vertex_count());
}

std::string IndexFile::name(Rank vertex) const {
  return state_->is_plain() ? state_->reader.name(vertex)
                            : state_->ranked_graph().contents->name(vertex);
}

std::uint64_t IndexFile::longest_list(unsigned threads) const {
  return state_->reader.longest_list(detail::Workers(threads));
}

std::optional<Rank> IndexFile::find(std::string_view name) const {
  if (state_->is_plain()) return state_->reader.find(name);
  const std::optional<Vertex> vertex = state_->graph().find(name);
  if (!vertex) return std::nullopt;
  return state_->ranked_graph().ranks[detail::slot(*vertex)];
}

void IndexFile::arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const {
  if (state_->is_plain()) return state_->reader.arcs(vertex, direction, result);
  state_->ranked_graph().contents->arcs(vertex, direction, result);
}

void IndexFile::labels(Rank vertex, Direction direction, std::vector<Label>& result) const {
  if (state_->is_plain()) return state_->reader.labels(vertex, direction, result);
  state_->labelled().labels(vertex, direction, result);
}

Answer IndexFile::query(std::string_view source, std::string_view target) const {
  if (state_->is_plain()) return storage::query_checkpoint(state_->reader, source, target);
  return state_->graph().query(source, target);
}

void IndexFile::verify(unsigned threads) const {
  verify_graph(threads);
  state_->reader.verify_labels(detail::Workers(threads));
}

void IndexFile::verify_graph(unsigned threads) const {
  if (state_->is_plain()) return state_->reader.verify_graph(detail::Workers(threads));
  static_cast<void>(state_->graph());
}

Index IndexFile::load(Options options) const {
  static_cast<void>(state_->reader.summary());  // A file that is cut off fails before any work.
  return state_->replayed(std::move(options));
}

Index load_index(const std::filesystem::path& path, Options options) {
  return IndexFile::open(path).load(std::move(options));
}

Index index_from_bytes(std::string bytes, Options options) {
  return IndexFile::from_bytes(std::move(bytes)).load(std::move(options));
}

}  // namespace dspc
