#include "graph/names.hpp"

#include <cassert>
#include <utility>

namespace dspc::detail {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

}  // namespace

std::optional<Vertex> Names::find(std::string_view name) const {
  const Vertex vertex = cells_[place_of(name, hash_of(name))].vertex;
  return vertex == kEmpty ? std::nullopt : std::optional(vertex);
}

std::size_t Names::memory_bytes() const {
  return cells_.size() * sizeof(Cell) + names_.size() * sizeof(std::string) + characters_;
}

Vertex Names::add(std::string_view name) {
  assert(!find(name));
  return insert(std::string(name), hash_of(name));
}

Vertex Names::find_or_add(std::string_view name) {
  const std::uint32_t hash = hash_of(name);
  const Vertex known = cells_[place_of(name, hash)].vertex;
  return known != kEmpty ? known : insert(std::string(name), hash);
}

std::pair<Vertex, Vertex> Names::find_or_add(std::string_view first, std::string_view second) {
  // Adding `first` moves the names, so `second` is looked up, and copied, before that.
  const std::uint32_t hash = hash_of(second);
  const Vertex known = cells_[place_of(second, hash)].vertex;
  if (known != kEmpty) return {find_or_add(first), known};
  std::string copy(second);
  const Vertex vertex = find_or_add(first);
  return {vertex, (*this)[vertex] == copy ? vertex : insert(std::move(copy), hash)};
}

Vertex Names::insert(std::string name, std::uint32_t hash) {
  if (2 * size() >= cells_.size()) {
    for (const Cell cell : std::exchange(cells_, std::vector<Cell>(2 * cells_.size()))) {
      if (cell.vertex != kEmpty) place(cell);
    }
  }
  Vertex vertex{static_cast<std::uint32_t>(names_.size())};
  if (free_.empty()) {
    names_.emplace_back();
  } else {
    vertex = free_.back();
    free_.pop_back();
  }
  place({hash, vertex});
  characters_ += name.size();
  names_[slot(vertex)] = std::move(name);
  return vertex;
}

void Names::remove(Vertex vertex) {
  assert(find((*this)[vertex]) == vertex);
  free_.push_back(vertex);
  const std::string& name = names_[slot(vertex)];
  std::size_t i = place_of(name, hash_of(name));
  characters_ -= name.size();
  std::string().swap(names_[slot(vertex)]);  // Assigning would keep the buffer.
  cells_[i] = {};
  // The cells that follow may have been pushed past this one.
  for (i = wrapped(i + 1); cells_[i].vertex != kEmpty; i = wrapped(i + 1)) {
    place(std::exchange(cells_[i], {}));
  }
}

std::size_t Names::place_of(std::string_view name, std::uint32_t hash) const {
  for (std::size_t i = wrapped(hash);; i = wrapped(i + 1)) {
    const Cell cell = cells_[i];
    if (cell.vertex == kEmpty || (cell.hash == hash && (*this)[cell.vertex] == name)) return i;
  }
}

void Names::place(Cell cell) {
  std::size_t i = wrapped(cell.hash);
  while (cells_[i].vertex != kEmpty) i = wrapped(i + 1);
  cells_[i] = cell;
}

}  // namespace dspc::detail
