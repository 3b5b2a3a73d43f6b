#pragma once

#include <string>
#include <vector>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

/// The kinds of a case's last update or batch, and of those before it.
struct UpdatesMade {
  UpdatesMade(const Case& input, const Statement& statement);

  UpdateKinds earlier;
  UpdateKinds last;
};

/// Adds to `worked` what the subject did rightly in this run, none of which can be past a limit of
/// its own. Of a run that failed, only the updates before those at fault count.
void add_evidence(const RunResult& run, const Statement& statement, Exercised& worked);

/// The flags that would declare the failure a limit of the subject, where nothing that `worked`
/// speaks against it. If the case is `minimal`, all that is unusual about it must be part of the
/// cause.
std::vector<std::string> hints_for(const Failure& failure, const Statement& statement,
                                   const Exercised& worked, bool minimal);

}  // namespace dspc::reference
