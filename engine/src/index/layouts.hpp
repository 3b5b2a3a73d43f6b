#pragma once

#include <memory>

#include "index/state.hpp"

// The one place that chooses a layout. The graphs are numbered by rank.

namespace dspc::detail {

/// What an automatic ranking comes to, if the layout decides that.
Ranking ranking_for(Layout wanted, Ranking ranking);
/// The layout to ask for in an order that this ranking chose, or that was given.
Layout layout_for(Layout wanted, std::optional<Ranking> chosen);
/// The layout that an index asks for when it rebuilds itself.
Layout layout_to_keep(const IndexState& state);
/// The same when it is given these options.
Layout layout_after(const IndexState& state, const Options& options);
/// The same for stored contents, of which nobody says what chose their order. `labels` tells about
/// how many labels they have, and is called only if that matters.
Layout layout_for_stored(const IndexContents& contents, const Digraph& graph,
                         const Settings& settings, const std::function<std::uint64_t()>& labels);

/// Whether labels in this order go in the tree, when `wanted` is asked for.
bool takes_tree(const Digraph& graph, Layout wanted, const Settings& settings);

/// Computes the labels, if that layout has any.
std::unique_ptr<LabelledGraph> build_layout(Digraph graph, Layout wanted, const Settings& settings);

/// Takes the labels of `contents`, whose graph this is, as they are; or computes them, if it has
/// none. It trusts nothing, and throws DamagedIndex for what is ill-formed.
std::unique_ptr<LabelledGraph> read_layout(const IndexContents& contents, Digraph graph,
                                           Layout wanted, const Settings& settings);

/// Finishes an update that the layout `before` gave up. `whole` is numbered as state.ranks.order().
void build_after_giving_up(IndexState& state, Digraph whole, Layout before, UpdateReport& report);

}  // namespace dspc::detail
