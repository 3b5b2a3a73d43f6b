// Every update is a plan, made while nothing can be lost, and then carried out.

#include "index/execute.hpp"

namespace dspc {

using Operation = Update::Operation;

UpdateReport Index::apply(const Update& update) {
  detail::Plan plan(state());
  if (!plan.add(update)) return {};
  BatchReport report{.work = {.changed = true}};
  detail::execute(plan, state(), report);
  return report.work;
}

BatchReport Index::apply(std::span<const Update> batch) {
  detail::Plan plan(state());
  BatchReport report = plan.add(batch);
  if (report.work.changed) detail::execute(plan, state(), report);
  return report;
}

BatchReport Index::validate(std::span<const Update> batch) const {
  detail::Plan plan(state());
  const BatchReport report = plan.add(batch);
  if (report.work.changed) detail::require_room(plan, state());
  return report;
}

UpdateReport Index::insert_edge(std::string_view from, std::string_view to,
                                std::optional<Decimal> weight) {
  return apply({Operation::insert_edge, std::string(from), std::string(to), weight});
}

UpdateReport Index::delete_edge(std::string_view from, std::string_view to) {
  return apply({Operation::delete_edge, std::string(from), std::string(to)});
}

UpdateReport Index::set_weight(std::string_view from, std::string_view to, Decimal weight) {
  return apply({Operation::set_weight, std::string(from), std::string(to), weight});
}

UpdateReport Index::add_vertex(std::string_view name) {
  return apply({Operation::add_vertex, std::string(name)});
}

UpdateReport Index::remove_vertex(std::string_view name) {
  return apply({Operation::remove_vertex, std::string(name)});
}

UpdateReport& UpdateReport::operator+=(const UpdateReport& other) {
  changed = changed || other.changed;
  for (const auto figure :
       {&UpdateReport::renewed_count, &UpdateReport::renewed_distance, &UpdateReport::inserted,
        &UpdateReport::removed, &UpdateReport::hubs_searched, &UpdateReport::visited,
        &UpdateReport::parallel_levels, &UpdateReport::sr_size, &UpdateReport::r_size,
        &UpdateReport::reorders, &UpdateReport::relayouts, &UpdateReport::rebuilds,
        &UpdateReport::tree_steps}) {
    this->*figure += other.*figure;
  }
  return *this;
}

}  // namespace dspc
