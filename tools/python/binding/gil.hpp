#pragma once

#include <cxxabi.h>
#include <nanobind/nanobind.h>
#include <unistd.h>

#include <exception>
#include <optional>
#include <type_traits>

namespace dspc::python {

namespace nb = nanobind;

/// Runs something that may wait for the GIL. Once the interpreter is shutting down, Python before
/// 3.14 ends a daemon thread there by unwinding its stack, which would abort the process on the way
/// through C++. The thread sleeps instead, as it does in later versions. The action must own no
/// Python object, since its destructors still run.
template <class Action>
auto outliving_python(Action action) {
  try {
    return action();
  } catch (const abi::__forced_unwind&) {
    for (;;) pause();
  }
}

/// Lets other Python threads run during `work`, which must touch no Python object.
template <class Work>
auto without_gil(const Work& work) {
  using Result = decltype(work());
  if constexpr (std::is_void_v<Result>) {
    PyThreadState* const thread = PyEval_SaveThread();
    std::exception_ptr failure;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    outliving_python([&] { PyEval_RestoreThread(thread); });
    if (failure) std::rethrow_exception(failure);
  } else {
    std::optional<Result> result;
    without_gil([&] { result.emplace(work()); });
    return *std::move(result);
  }
}

}  // namespace dspc::python
