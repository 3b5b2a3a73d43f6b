#include "dspc/verify/picture.hpp"

#include "report.hpp"

namespace dspc::verify {

std::string draw_failure(const reference::Failure& failure) {
  struct NoSubject final : reference::Subject {
    void build(const reference::Graph& /*graph*/) override {}
    void apply(const reference::Operation& /*update*/) override {}
    reference::Answer query(std::string_view /*source*/, std::string_view /*target*/) override {
      return {};
    }
  } nobody;
  Result result;
  result.failure = failure;
  return svg_report(result, tell_story(failure, nobody));
}

}  // namespace dspc::verify
