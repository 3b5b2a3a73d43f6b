#pragma once

#include <string>

#include "dspc/reference/runner.hpp"

namespace dspc::reference {

/// For a wrong score: the sentence that names the --scale under which the subject passes this case
/// and a dozen other graphs. Empty if there is none. Throws Interrupted.
std::string scale_hint(Subject& subject, const Failure& failure, RunOptions options);

}  // namespace dspc::reference
