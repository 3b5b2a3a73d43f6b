#include <array>

#include "command.hpp"

namespace dspc::cli {

extern const CommandType kBench, kBetweenness, kBuild, kCheck, kDemo, kEstimate, kExport, kPaths,
    kQuery, kRecommend, kReorder, kReplay, kStats, kUpdate, kVerify;

std::span<const CommandType* const> commands() {
  static constexpr std::array kAll = {&kDemo,    &kEstimate, &kBuild,     &kQuery,       &kUpdate,
                                      &kCheck,   &kVerify,   &kReplay,    &kExport,      &kStats,
                                      &kReorder, &kPaths,    &kRecommend, &kBetweenness, &kBench};
  return kAll;
}

}  // namespace dspc::cli
