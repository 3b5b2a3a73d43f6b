#include "storage/checkpoint.hpp"

#include <numeric>

#include "graph/names.hpp"
#include "search/two_sided.hpp"

namespace dspc::storage {
namespace {

class Checkpoint final : public IndexContents {
 public:
  /// `list_sizes`, if given, is told the size of each list of labels that is read.
  explicit Checkpoint(const Reader& file, std::vector<std::uint32_t>* list_sizes = nullptr)
      : file_(file), list_sizes_(list_sizes) {}

  [[nodiscard]] Kind kind() const override { return file_.numbering().kind; }
  [[nodiscard]] unsigned decimals() const override { return file_.header().decimals; }
  [[nodiscard]] Rank vertex_count() const override { return file_.numbering().vertices; }
  [[nodiscard]] std::string name(Rank vertex) const override { return file_.name(vertex); }
  [[nodiscard]] bool has_labels() const override { return file_.header().has_labels; }
  void arcs(Rank vertex, Direction direction, std::vector<Arc>& result) const override {
    file_.arcs(vertex, direction, result);
  }
  void labels(Rank vertex, Direction direction, std::vector<Label>& result) const override {
    file_.labels(vertex, direction, result);
    if (list_sizes_ == nullptr) return;
    (*list_sizes_)[file_.numbering().list(vertex, direction)] =
        static_cast<std::uint32_t>(result.size());
  }

 private:
  const Reader& file_;
  std::vector<std::uint32_t>* list_sizes_;
};

detail::Shortest join_labels(const Reader& file, Rank source, Rank target) {
  std::vector<Label> to_hubs;
  std::vector<Label> from_hubs;
  file.labels(source, Direction::out, to_hubs);
  file.labels(target, Direction::in, from_hubs);
  detail::Shortest paths;
  auto from = from_hubs.begin();
  for (const Label& to : to_hubs) {
    while (from != from_hubs.end() && from->hub < to.hub) ++from;
    if (from == from_hubs.end()) break;
    if (from->hub == to.hub) paths.offer(to.distance + from->distance, to.count * from->count);
  }
  return paths;
}

}  // namespace

Answer query_checkpoint(const Reader& file, std::string_view source, std::string_view target) {
  const auto rank_of = [&](std::string_view name) {
    const std::optional<Rank> vertex = file.find(name);
    if (!vertex) throw detail::unknown_vertex(name);
    return *vertex;
  };
  const Rank from = rank_of(source);
  const Rank to = rank_of(target);
  static_cast<void>(file.summary());  // A file that is cut off or extended gives no answer.
  detail::Shortest paths = file.header().has_labels
                               ? join_labels(file, from, to)
                               : detail::search_answer(Checkpoint(file), from, to);
  if (paths.distance == detail::kUnreachable) return {};
  return {Decimal(paths.distance, file.header().decimals), std::move(paths.count)};
}

Index load_checkpoint(const Reader& file, Options options) {
  const Reader preloaded = file.with_graph_preloaded();
  preloaded.verify_graph(detail::Workers(options.threads));
  // So the total is verified without decoding the labels twice.
  std::vector<std::uint32_t> list_sizes(file.header().has_labels ? file.numbering().lists() : 0);
  try {
    Index index = Index::restore(Checkpoint(preloaded, &list_sizes), std::move(options));
    if (index.has_labels()) {
      file.verify_label_count(std::reduce(list_sizes.begin(), list_sizes.end(), std::uint64_t{0}));
    }
    return index;
  } catch (const DamagedFile&) {
    throw;
  } catch (const DamagedIndex& fault) {
    throw DamagedIndex(file.file_name() + ": " + fault.what());
  }
}

}  // namespace dspc::storage
