#pragma once

#include "dspc/reference/statement.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {

/// What a subject states that it does: --answers, --allow, the limits and --tolerance.
void declare_statement(Arguments& arguments, reference::Statement& statement);
/// Of those, just --answers and --batches, which decide how a subject is called.
void declare_calls(Arguments& arguments, reference::Statement& statement);

}  // namespace dspc::cli
